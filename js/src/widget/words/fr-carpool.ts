import type { Mode } from "../../index.js";
import type { Words } from "./en.js";

const person = (index: number): string => (index ? `Passager ${index}` : "Conducteur");

export const carpool: Words["carpool"] = {
  hint: "Déplacez un repère",
  people: "Personnes",
  person,
  about: (index, words) => `${person(index)} : ${words}`,
  add: "Ajouter un passager",
  remove: (index) => `Retirer le passager ${index}`,
  separateStops: "Chaque passager a ses propres arrêts",
  incomplete: "Donnez à chacun un départ et une destination.",
  saves: (duration) => `Covoiturer fait gagner ${duration} en tout`,
  costs: (duration) => `Covoiturer prend ${duration} de plus en tout`,
  onlyWay: "Covoiturer permet à tous d’arriver",
  notWorthwhile: "Covoiturer ne fait rien gagner ici",
  carsLeft: (count) => (count > 1 ? `${count} voitures restent garées.` : "Une voiture reste garée."),
  bestFound: "C’est la meilleure solution trouvée. Il peut en exister une plus rapide.",
  stops: "Arrêts de la voiture",
  meeting: { pickup: "Montée", dropoff: "Dépose" },
  kinds: {
    door: "Devant la porte",
    carPark: "Parking",
    layBy: "Aire d’arrêt",
    stop: "Près de l’arrêt",
    corner: "Coin de rue",
    street: "Au bord de la rue",
  },
  stands: (duration) => `Arrêt de ${duration}`.replaceAll(" ", "\u00a0"),
  pause: (duration) => `${duration} au point de rendez-vous`,
  ride: "Covoiturage",
  together: "Ensemble",
  alone: "Seul",
  stranded: "Impossible seul",
  getsThere: "Arrive",
  won: (duration) => `Gagne ${duration}`,
  lost: (duration) => `Perd ${duration}`,
  even: "Même durée",
  detour: (duration) => (duration ? `Détour de ${duration}` : "Sans détour"),
  noMeeting: "Ils ne peuvent pas se retrouver",
  timesClash: "Aucun covoiturage ne concilie cette heure et celles des autres. Modifiez l’une d’elles.",
  atMost: (duration) => `${duration} au plus`,
  limits: {
    title: "Limites du conducteur",
    names: { maxDetour: "Détour", maxDelay: "Temps perdu" },
    gist: {
      maxDetour: (duration) => `Détour ${duration}`,
      maxDelay: (duration) => `Retard ${duration}`,
    },
    help: "Le temps perdu compte le détour, les arrêts et l’attente.",
    exceeded: {
      maxDetour: "Chaque rendez-vous demande un détour plus long que la limite.",
      maxDelay: "Chaque rendez-vous fait perdre au conducteur plus que la limite.",
    },
    lift: { maxDetour: "Autoriser tout détour", maxDelay: "Autoriser tout retard" },
  },
  access: {
    label: "Jusqu’à la montée",
    exceeded: "Ce passager n’atteint aucun rendez-vous dans le temps fixé jusqu’à la montée. Allongez-le.",
    vehicle: {
      CAR: "La voiture reste sur place. Après la dépose, ce passager marche ou prend les transports.",
      BIKE: "Le vélo reste sur place. Après la dépose, ce passager marche ou prend les transports.",
    },
  },
  pointless: {
    title: "Covoiturer ne sert à rien ici",
    forSome: (who) => `Covoiturer ne sert à rien pour ${who}`,
    tokenRide: "Aucun vrai trajet commun ne vaut le détour, les arrêts et l’attente.",
    noSaving: (loss) =>
      loss
        ? `Même le meilleur trajet commun fait perdre ${loss} en tout.`
        : "Même le meilleur trajet commun fait gagner moins d’une minute.",
    instead: "Chacun peut partir de son côté :",
    without: (who) => `Calculer sans ${who}`,
    beyondLimits: (delay) => `Covoiturer serait utile si le conducteur pouvait perdre ${delay}.`,
    lift: "Lever les limites du conducteur",
    anyway: "Voir ce trajet quand même",
  },
  steps: {
    stop: (place) => `Arrêtez-vous : ${place}.`,
    pickUp: (who) => `Prenez ${who}`,
    dropOff: (who) => `Déposez ${who}`,
    leave: (time) => `Repartez à ${time}.`,
    meet: (driver, place) => `Retrouvez ${driver === person(0) ? "le conducteur" : driver} : ${place}.`,
    carLeaves: (time) => `La voiture part à ${time}.`,
    stays: (mode, place) =>
      `Votre ${mode === "CAR" ? "voiture" : "vélo"} reste ${place ? `à ${place}` : "ici"}.`,
    getOut: (place) => `Descendez : ${place}.`,
  },
  own: {
    title: (who) => `Covoiturage : ${who}`,
    turns: "Itinéraire détaillé",
    whole: "Voir tout le covoiturage",
    caution:
      "Le lien contient le départ et la destination de chacun dans cette voiture, tout comme l’entrée d’agenda.",
    changed:
      "Ces lieux ou ces heures ne sont pas ceux qui ont été envoyés, peut-être parce que la carte ou les horaires ont changé. Vérifiez avec les autres.",
  },
  tradeOff: {
    title: "Détour et temps gagné",
    limit: "Détour maximal",
    free: (best) => `Sans limite (idéal : ${best})`,
    axis: "Détour du conducteur",
    gain: (seconds, duration) => `${seconds < 0 ? "Perd" : "Gagne"} ${duration}`,
    waiting: "Calcul du gain de chaque détour…",
    tooLarge:
      "La courbe demande une recherche trop vaste. Essayez moins de passagers, ou des modes plus simples.",
    single: "Rien à arbitrer : aucun détour plus court n’en vaut la peine.",
  },
};

const verb = (mode: Mode): string => (mode === "CAR" ? "Roulez" : mode === "BIKE" ? "Pédalez" : "Marchez");

export const share: Words["share"] = {
  send: "Envoyer",
  copyLink: "Copier le lien",
  copyText: "Copier le texte",
  copied: "Copié.",
  copyThis: "Copiez ceci :",
  calendar: "Ajouter à l’agenda",
  go: (mode, extent, place) => `${verb(mode)} ${extent}${place && ` jusqu’à ${place}`}.`,
  ride: (line, from, to, time) => `À ${from}, prenez ${line}. Descendez à ${to} à ${time}.`,
  estimated: (every) => `Passage ${every} : ces heures sont des estimations.`,
  arrive: (place) => (place ? `Arrivée : ${place}.` : "Arrivée."),
};
