import type { Mode, RelativeDirection } from "../../index.js";
import type { Words } from "./en.js";
import { formats } from "./formats.js";
import { advice } from "./fr-advice.js";
import { carpool, share } from "./fr-carpool.js";
import { compare, paths, plural } from "./fr-expert.js";
import { problems } from "./fr-problems.js";
import { workplace } from "./fr-workplace.js";

const modes: Record<Mode, string> = {
  WALK: "Marche",
  BIKE: "Vélo",
  CAR: "Voiture",
  TRAM: "Tram",
  SUBWAY: "Métro",
  RAIL: "Train",
  BUS: "Bus",
  FERRY: "Bateau",
  CABLE_TRAM: "Tram à câble",
  AERIAL_LIFT: "Téléphérique",
  FUNICULAR: "Funiculaire",
  TROLLEYBUS: "Trolleybus",
  MONORAIL: "Monorail",
  COACH: "Autocar",
  AIRPLANE: "Avion",
  TAXI: "Taxi",
  OTHER: "Autre",
};

const turns: Record<RelativeDirection, [string, string]> = {
  DEPART: ["Partez", "par"],
  CONTINUE: ["Continuez", "sur"],
  SLIGHTLY_LEFT: ["Obliquez à gauche", "sur"],
  LEFT: ["Tournez à gauche", "sur"],
  HARD_LEFT: ["Tournez franchement à gauche", "sur"],
  SLIGHTLY_RIGHT: ["Obliquez à droite", "sur"],
  RIGHT: ["Tournez à droite", "sur"],
  HARD_RIGHT: ["Tournez franchement à droite", "sur"],
  UTURN_LEFT: ["Faites demi-tour", "sur"],
  UTURN_RIGHT: ["Faites demi-tour", "sur"],
  CIRCLE_CLOCKWISE: ["Prenez le rond-point", "vers"],
  CIRCLE_COUNTERCLOCKWISE: ["Prenez le rond-point", "vers"],
  STAIRS: ["Prenez l’escalier", "par"],
  FERRY: ["Prenez le bac", "par"],
};

const forks: Partial<typeof turns> = {
  SLIGHTLY_LEFT: ["À l’embranchement, restez à gauche", "sur"],
  SLIGHTLY_RIGHT: ["À l’embranchement, restez à droite", "sur"],
  CONTINUE: ["À l’embranchement, restez au milieu", "sur"],
};

const highlights = {
  recommended: "Conseillé",
  fewestTransfers: "Moins de changements",
  leastWalking: "Moins de marche",
  leastTravelTime: "Moins de temps en route",
  shortest: "Le plus court",
  noRides: "Sans transport",
};

const categories: Words["place"]["categories"] = {
  settlement: "Ville ou village",
  district: "Quartier",
  station: "Gare",
  airport: "Aéroport",
  health: "Santé",
  education: "Enseignement",
  park: "Parc",
  sport: "Sport",
  culture: "Culture",
  worship: "Lieu de culte",
  shopping: "Commerces",
  lodging: "Hébergement",
  civic: "Service public",
  sight: "Site à voir",
  shop: "Magasin",
  food: "Café ou restaurant",
  office: "Bureau",
  service: "Service",
};

export const fr: Words = {
  lang: "fr",
  ...formats("fr-FR"),
  fictional: "Fictif",
  fictionalHelp: "Cette ville, ses rues et ses horaires sont inventés.",
  loading: "Chargement du réseau…",
  loaded: (part, whole) => `${part} sur ${whole}`,
  loadFailed: "Le calculateur n’a pas pu démarrer",
  openFailed: "Ce réseau n’a pas pu être ouvert",
  retry: "Réessayer",
  close: "Fermer",
  privacy: "Calculé sur cet appareil. Vos lieux ne le quittent jamais.",
  expired: (day) => `Les horaires ont expiré le ${day}.`,
  feedExpired: (feed, day) => `Les horaires « ${feed} » ont expiré le ${day}.`,
  otherDay: (day) => `Pas d’horaires aujourd’hui : voici le ${day}.`,
  feedMissing: (feed) => `Les horaires « ${feed} » ne couvrent pas ce jour : leurs lignes sont ignorées.`,
  feedUnconfirmed: (feed) =>
    `L’éditeur des horaires « ${feed} » n’a pas confirmé ce jour : ils peuvent différer.`,

  views: "Vues",
  tabs: { plan: "Itinéraire", carpool: "Covoiturage", workplace: "Entreprise", reach: "Portée" },
  resize: "Redimensionner le panneau",
  menu: {
    title: "Menu",
    language: "Langue",
    theme: "Thème",
    themes: { auto: "Comme l’appareil", light: "Clair", dark: "Sombre" },
    tiles: "Carte en ligne",
    tilesHelp: (host) => `Charge des images de ${host}, qui voit alors où vous regardez.`,
    open: "Ouvrir un fichier de réseau…",
    drop: "Déposez un fichier .waymeet pour l’ouvrir",
    timetable: (feed, first, last) => `Horaires « ${feed} » : du ${first} au ${last}`,
    confirmed: (first, last) => `confirmés du ${first} au ${last}`,
    version: (name) => `version ${name}`,
    credits: "Données horaires :",
  },

  map: "Carte. Les flèches la déplacent, et Entrée choisit le centre.",
  zoomIn: "Zoomer",
  zoomOut: "Dézoomer",
  pickHint: {
    from: "Choisissez le départ sur la carte",
    to: "Choisissez la destination sur la carte",
    via: "Choisissez l’étape sur la carte",
  },
  marker: (name) => `${name}. Faites glisser le repère, ou utilisez les flèches.`,
  end: { from: "Départ", to: "Destination" },

  form: "Trajet",
  field: { from: "Départ", to: "Arrivée" },
  via: (number) => `Étape ${number}`,
  addVia: "Étape",
  addViaHelp: "Ajouter une étape",
  remove: (what) => `Retirer : ${what}`,
  place: {
    placeholder: "Lieu, adresse, arrêt ou ligne",
    suggestions: "Suggestions",
    count: (count) => plural(count, "suggestion"),
    none: "Aucun lieu de ce nom",
    here: "Ma position",
    locate: "Utiliser ma position",
    kinds: { stop: "Arrêt", street: "Rue", address: "Adresse", place: "Lieu", point: "Coordonnées" },
    categories,
    chooseStop: "Choisir un arrêt",
    stopOfLine: (number, count, line) => `Arrêt ${number} sur ${count} de la ligne ${line}`,
  },
  swap: "Inverser le départ et la destination",
  modeGroup: "Mode de déplacement",
  presets: {
    transit: "Transports",
    walk: "À pied",
    bike: "Vélo",
    car: "Voiture",
    parkAndRide: "Parc relais",
    bikeAndRide: "Vélo relais",
  },
  modes,
  when: "Quand",
  timing: { now: "Maintenant", departAt: "Partir à", arriveBy: "Arriver à" },
  time: (zone) => `Heure (${zone})`,
  date: "Date",
  zoneNow: (time, zone) => `${time} (${zone})`,
  back: {
    add: "Retour",
    addHelp: "Ajouter un retour",
    at: "Retour à",
    time: "Heure du retour",
    date: "Date du retour",
    outbound: "Aller",
    inbound: "Retour",
    parking: (name) => `Stationnement : ${name}, le meilleur pour l’aller et le retour réunis.`,
  },

  options: {
    title: "Options",
    vehicles: "Véhicules à utiliser",
    only: (vehicles) => `Seulement ${vehicles.toLowerCase()}`,
    flags: {
      wheelchair: "Fauteuil roulant",
      tolls: "Sans péage",
      motorways: "Sans autoroute",
      ferries: "Sans bateau",
      shortest: "Distance minimale",
      parkAnywhere: "Se garer dans la rue",
    },
    walking: "Marche totale",
    noLimit: "Sans limite",
    walkLimit: (duration) => `${duration} de marche au plus`,
    stay: "Pause par étape",
    noStay: "Sans pause",
    stayFor: (duration) => `Pause de ${duration}`,
    lines: "Lignes à éviter",
    linesExample: "Par exemple 12, A",
    avoidLine: (line) => `Éviter la ligne ${line}`,
    expression: "Expression des modes",
    expressionHelp: "Un mot par tronçon, avec | * + ? {m,n} et des parenthèses. Par exemple :",
  },

  cycling: {
    title: "Type de trajet à vélo",
    styles: { quiet: "Tranquille", balanced: "Équilibré", fast: "Rapide" },
    help: {
      quiet: "Accepte de longs détours pour éviter la circulation",
      balanced: "Accepte de petits détours pour éviter la circulation et les côtes",
      fast: "Prend les grands axes et les côtes s’ils font gagner du temps",
    },
    ways: {
      cycleway: "Piste cyclable",
      path: "Chemin partagé",
      quietStreet: "Rue calme",
      lane: "Bande cyclable",
      busyRoad: "Grand axe",
      pushed: "À pied",
      ferry: "Bac",
      unpaved: "Dont non revêtu",
    },
    push: "Poussez le vélo",
    ride: "Remontez en selle",
  },
  hills: {
    title: "Profil altimétrique",
    along: "Position sur le trajet",
    up: (height) => `montée ${height}`,
    down: (height) => `descente ${height}`,
    flat: "Plat",
    at: (height, distance) => `Alt. ${height} à ${distance}`,
  },

  problems,
  advice,
  compare,
  paths,
  carpool,
  share,
  workplace,
  reach: {
    direction: "Sens",
    directions: { from: "Partir d’ici", to: "Venir ici" },
    hint: "Déplacez le repère, ou choisissez un lieu",
    incomplete: "Choisissez un lieu pour voir jusqu’où vous pouvez aller.",
    limit: "Durée",
    clock: "Heure",
    legend: "Surface accessible",
    summary: (area, duration) => `${area} en ${duration}`,
  },
  departures: {
    title: "Prochains départs",
    of: (stop) => `Départs à l’arrêt ${stop}`,
    since: (time, day) => `Départs dès ${time}, ${day}`,
    none: "Aucun départ d’ici dans les sept prochains jours.",
    close: "Fermer les départs",
    more: "Afficher la suite",
    from: "dès",
    until: "jusqu’à",
    book: (phone) => (phone ? `Sur réservation : ${phone}` : "Sur réservation"),
    soon: (minutes) => (minutes ? `dans ${minutes} min` : "maintenant"),
  },

  results: "Trajets",
  incomplete: "Choisissez un départ et une destination pour voir les trajets.",
  found: (count) => plural(count, "trajet trouvé", "trajets trouvés"),
  noRideHelps: "Aucun transport n’est utile pour ce trajet à cette heure.",
  earlier: "Plus tôt",
  later: "Plus tard",
  window: (arriving, start, end) =>
    `${arriving ? "Arrivées" : "Départs"} ${start === end ? start : `${start} – ${end}`}`,
  download: (format) => `Télécharger en ${format}`,
  transfers: (count) => (count ? plural(count, "changement") : "Direct"),
  leaves: (time, stop) => `${time} de ${stop}`,
  every: (seconds) => {
    const minutes = Math.max(1, Math.round(seconds / 60));
    if (minutes % 60) return minutes === 1 ? "toutes les minutes" : `toutes les ${minutes} minutes`;
    return minutes === 60 ? "toutes les heures" : `toutes les ${minutes / 60} heures`;
  },
  optimum: {
    now: "Arrive en premier",
    departAt: "Arrive en premier",
    arriveBy: "Part en dernier",
    streets: "Le plus rapide",
    bike: "Meilleur parcours",
  },
  highlight: (highlight, optimum) => {
    if (highlight.kind === "fastest") return optimum;
    return highlight.kind === "viaStreet" ? `via ${highlight.name}` : highlights[highlight.kind];
  },
  alreadyThere: "Vous y êtes déjà",
  streetLeg: (mode) => (mode === "CAR" ? "En voiture" : mode === "BIKE" ? "À vélo" : "À pied"),
  towards: (headsign) => `vers ${headsign}`,
  stops: (count) => plural(count, "arrêt"),
  stopId: (id) => `Identifiant de l’arrêt : ${id}`,
  platform: (name) => `Quai ${name}`,
  wait: (duration) => `Attente de ${duration}`,
  staySeated: "Restez à bord",
  turn: ({ relativeDirection: direction, streetName: street, towards, exit, fork }) => {
    const turn = (fork && forks[direction]) || turns[direction];
    const nth = exit === 1 ? "1re" : `${exit}e`;
    const [action, link] = exit ? [`Au rond-point, prenez la ${nth} sortie`, "sur"] : turn;
    if (towards) return `${action} vers ${towards}`;
    return street ? `${action} ${link} ${street}` : action;
  },
};
