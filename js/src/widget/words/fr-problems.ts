import type { Words } from "./en.js";

export const problems: Words["problems"] = {
  codes: {
    INVALID_REQUEST: "Un réglage est inutilisable.",
    OUTSIDE_BOUNDS: "Ce point est hors de la zone couverte par la carte.",
    OUTSIDE_SERVICE_PERIOD: "Les horaires ne couvrent pas cette date.",
    LOCATION_NOT_FOUND: "Aucune rue praticable près de ce point.",
    NO_ROUTE: "Aucun trajet trouvé",
    LIMIT_EXCEEDED: "Cette recherche est trop vaste pour le calculateur.",
    INVALID_NETWORK: "Ce fichier n’est pas un réseau que le calculateur sait lire.",
    LOAD_FAILED: "Un fichier n’a pas pu être chargé. Vérifiez la connexion.",
    ENGINE_FAILURE: "Le calculateur s’est arrêté, peut-être faute de mémoire.",
    CLOSED: "Le calculateur est fermé.",
  },
  typed: {
    latitude: "La latitude vient en premier, entre −90 et 90.",
    longitude: "La longitude est comprise entre −180 et 180.",
    degrees: "Écrivez les degrés ainsi : 41.15, -8.61 ou 41°9'0\"N 8°36'36\"O.",
    clock: "Écrivez une heure comme 8:30 ou 17h45.",
    hour: "Les heures vont jusqu’à 23, et les minutes jusqu’à 59.",
    dateOrder: "L’ordre du jour et du mois est ambigu. Commencez par l’année : 2026-03-02 8h30.",
    date: "Cette date n’existe pas.",
  },
  location: {
    denied: "Le navigateur n’autorise pas cette page à utiliser votre position.",
    unavailable: "Votre appareil n’a pas pu déterminer votre position.",
  },
  inEnglish: "Détails (en anglais)",
  moveMarker: "Déplacez le repère sur une rue, ou choisissez un autre point.",
  pickInside: "Choisissez un point sur la carte. Dans des coordonnées, la latitude vient en premier.",
  unknownPlace: (text) => `Aucun lieu ne s’appelle « ${text} ».`,
  searchAgain: "Essayez une autre orthographe, ou choisissez un point sur la carte.",
  covered: (first, last) => `Ils vont du ${first} au ${last}.`,
  badTime: (text) => `« ${text} » n’est pas une date avec une heure.`,
  earlyReturn: "Le retour doit suivre l’aller.",
  badModes: (position) =>
    position
      ? `L’expression contient une erreur au caractère ${position}.`
      : "Ces modes sont inutilisables ici.",
  badLines: "L’un de ces noms ne correspond à aucune ligne.",
  noStopNearby: "Aucun arrêt n’est accessible à pied depuis ce lieu.",
  mustWalk: "Ces modes ne permettent pas de rejoindre ou de quitter un arrêt à pied.",
  noCarPark: "La carte n’a aucun parking d’où ce trajet soit possible.",
  noStreets: "Aucune rue ne relie ces lieux avec ce mode.",
  nothingFits: "Rien ne convient à ces modes dans les 24 heures.",
  nothingInWindow: "Aucun trajet dans cette plage horaire.",
  tooStrict: "Les options excluent peut-être tous les trajets.",
  useDate: (day) => `Voyager le ${day}`,
  allowWalks: "Autoriser la marche",
  resetModes: "Utiliser tous les transports",
  resetOptions: "Effacer les options",
  resetSettings: "Rétablir les réglages habituels",
};
