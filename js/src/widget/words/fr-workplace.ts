import type { Words } from "./en.js";
import { plural } from "./fr-expert.js";

const people = (count: number): string => plural(count, "personne");

export const workplace: Words["workplace"] = {
  about:
    "Donnez une liste de personnes, et voyez qui devrait rouler avec qui. Aucun nom ni aucune adresse ne quitte cet appareil.",
  choose: "Choisir un fichier",
  paste: "Coller",
  pasteHere: "Collez les cellules ici, avec leurs titres",
  usePasted: "Utiliser cette liste",
  drop: "Déposez une liste de personnes",
  trySample: "Essayer une liste inventée",
  format: "Ce que la liste doit contenir",
  formatHelp: (rows, megabytes) => [
    "Une ligne par personne, sous les titres Nom, Adresse, Heure et Voiture (oui ou non). Une adresse peut être une position, comme 41.15, -8.61.",
    "Places (3 par défaut) et Destination sont facultatifs. Une ligne sans heure prend celle qui est indiquée plus bas.",
    `CSV, TSV ou Excel (.xlsx), jusqu’à ${rows} personnes et ${megabytes} Mo.`,
  ],
  template: "Télécharger un modèle",
  columns: {
    name: "Nom",
    address: "Adresse",
    position: "Position",
    time: "Heure",
    car: "Voiture",
    seats: "Places",
    destination: "Destination",
  },
  yes: "oui",
  no: "non",
  samplePerson: (number) => `Personne ${number}`,
  sample: "Liste inventée",
  sampleHelp: "Ces personnes n’existent pas. Leurs domiciles sont répartis sur la carte.",
  pasted: "Liste collée",
  count: (rows, cars) => `${people(rows)}, dont ${cars} avec voiture`,
  ownTimes: (count) => `Pour ${people(count)}, l’heure de la liste remplace celle indiquée plus bas.`,
  unused: {
    columns: (titles) => `Colonnes ignorées : ${titles}`,
    sheets: (names) => `Feuilles ignorées : ${names}`,
    lines: (numbers) => `Lignes ignorées, au-dessus des titres : ${numbers}`,
  },
  clear: "Retirer cette liste",

  unreadable: "Cette liste est inutilisable",
  refusals: {
    tooLarge: (megabytes) => `Elle dépasse ${megabytes} Mo. Ne gardez que les colonnes utiles.`,
    tooManyRows: (rows) =>
      `Elle compte plus de ${rows} personnes. Divisez-la, par exemple par site ou par équipe.`,
    hugeWorkbook: () => "Le classeur est trop grand. Enregistrez la feuille des personnes en CSV.",
    otherFormat: () =>
      "Le fichier est abîmé, protégé par un mot de passe, ou n’est ni CSV, ni TSV, ni .xlsx. Enregistrez-le en CSV.",
    noHeader: () =>
      "Aucune ligne de titres n’a été trouvée. Commencez par exemple par Nom, Adresse, Heure, Voiture.",
    noAddressColumn: () => "Il lui faut une colonne Adresse ou Position, ou deux colonnes Lat et Lon.",
    noCarColumn: () => "Il lui faut une colonne Voiture, avec oui ou non pour chacun.",
    noRows: () => "Il n’y a personne sous les titres.",
    strayQuote: (line) => `La ligne ${line} contient un guillemet isolé. Retirez-le, ou fermez-le.`,
    noReader: () =>
      "Le module des tableurs n’a pas pu être chargé. Vérifiez la connexion, et rechargez la page.",
  },

  form: "Où et quand",
  field: "Lieu de travail",
  pickHint: "Choisissez le lieu de travail sur la carte",
  noWorkplace: "Indiquez le lieu de travail.",
  start: "Trouver les covoiturages",
  stages: { placing: "Recherche des adresses…", pairing: "Recherche des équipages…" },
  cancel: "Annuler",

  line: (line) => `Ligne ${line}`,
  unplaced: (count) => plural(count, "ligne non placée", "lignes non placées"),
  faults: {
    noAddress: () => "Il n’y a pas d’adresse.",
    notFound: (text) => `« ${text} » est introuvable sur cette carte.`,
    position: (text) => `« ${text} » n’est pas une position, comme 41.15, -8.61.`,
    outside: (text) => `« ${text} » est hors de cette carte. La latitude vient en premier.`,
    noStreet: () => "Il n’y a pas de rue praticable près de ce domicile.",
    destination: (text) => `La destination « ${text} » est introuvable sur cette carte.`,
    time: (text) => `« ${text} » n’est pas une heure, comme 8h30.`,
    car: (text) => `« ${text} » ne dit pas s’il y a une voiture. Écrivez oui ou non.`,
    seats: (text) => `« ${text} » n’est pas un nombre de places de 0 à 8.`,
    surplusCells: () =>
      "Il y a plus de cellules que de titres. Mettez entre guillemets le texte qui contient un séparateur.",
    repeat: (line) => `Elle répète la ligne ${line}.`,
    noWay: () => "Aucun chemin ne mène de ce domicile au travail.",
    tooHard: () => "Ce trajet demande une recherche trop vaste.",
  },
  doubtful: (count) => `${plural(count, "adresse")} à vérifier`,
  takenAs: (typed, found) => `« ${typed} » a été compris comme ${found}.`,
  doubts: {
    otherName: "Le nom ou le numéro diffère.",
    otherTown: "La carte ne confirme pas la commune.",
    namesakes: "D’autres lieux portent ce nom.",
    streetOnly: "Aucune maison n’a été trouvée : c’est le milieu de la rue.",
    townOnly: "Ce n’est que le milieu du quartier.",
    estimated: "La maison est placée d’après les numéros voisins.",
  },
  onMap: "Voir sur la carte",
  correct: "Corriger",
  homeOf: (who) => `Domicile : ${who}`,

  saves: (cars, duration) =>
    plural(cars, "covoiturage") +
    (duration ? ` ${cars === 1 ? "fait" : "font"} gagner ${duration} en tout` : ""),
  none: "Aucun covoiturage ne ferait gagner de temps",
  tally: (sharing, alone, unplaced) =>
    `${people(sharing)} en covoiturage, ${alone} sans${unplaced ? `, ${plural(unplaced, "non placée")}` : ""}.`,
  roles: { driver: "Conducteur", passenger: "Passager", alone: "Seul", unplaced: "Non placé" },
  linksCaution: "Chaque lien de ce fichier montre où habitent tous les occupants de la voiture.",
  cars: "Covoiturages",
  takes: (driver, passengers) => `${driver} emmène ${passengers}`,
  gain: (duration) => `Gagne ${duration}`,
  alone: (count) => `${people(count)} sans covoiturage`,
  stranded: "N’a aucun moyen d’aller au travail à cette heure sans covoiturage.",
  limits: "Conducteurs",
  reasons: {
    noSeats: "N’a pas de place à offrir.",
    noPassengers: "Personne dans la liste ne cherche de place.",
    noDrivers: "Personne dans la liste n’offre de place.",
    passengersTaken: "Ceux qui pourraient convenir sont dans d’autres voitures.",
    driversTaken: "Les voitures qui pourraient convenir prennent d’autres passagers.",
    undecided: "Quelqu’un pourrait convenir, mais la recherche s’est arrêtée. Essayez une liste plus courte.",
    noGain: "Aucun covoiturage ne fait gagner de temps, avec ces heures et ces limites.",
    tooLittle: "Le meilleur covoiturage est trop court, ou fait gagner moins d’une minute.",
  },

  // A French spreadsheet opens only this in columns.
  delimiter: ";",
  files: { outcome: "covoiturages", template: "personnes" },
  headings: {
    line: "Ligne",
    name: "Nom",
    role: "Rôle",
    car: "Covoiturage",
    with: "Avec",
    date: "Date",
    leaves: "Départ du domicile",
    pickup: "Montée",
    pickupAt: "Position de la montée",
    meets: "Au rendez-vous",
    carLeaves: "Départ de la voiture",
    dropoff: "Dépose",
    dropoffTime: "Heure de dépose",
    arrives: "Arrivée",
    saved: "Minutes gagnées",
    reason: "Raison",
    address: "Adresse",
    found: "Trouvée comme",
    doubt: "À vérifier",
    link: "Lien",
  },
};
