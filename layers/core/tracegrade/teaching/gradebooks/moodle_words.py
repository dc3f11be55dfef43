"""What Moodle calls its columns in common languages. Case, accents and spaces do not count.

In another language, a column is found by its place and by what it holds.
"""

from typing import Final

IDENTIFIER: Final = ("Identifier", "Identifiant", "Identificador", "Identificativo", "ID")
FULL_NAME: Final = (
    "Full name",
    "Vollständiger Name",
    "Nom complet",
    "Nombre completo",
    "Nome completo",
)
FIRST_NAME: Final = ("First name", "Vorname", "Prénom", "Nombre", "Nome")
LAST_NAME: Final = (
    "Last name",
    "Surname",
    "Nachname",
    "Nom de famille",
    "Nom",
    "Apellido(s)",
    "Sobrenome",
    "Cognome",
)
ID_NUMBER: Final = (
    "ID number",
    "ID-Nummer",
    "Matrikelnummer",
    "Numéro d'identification",
    "Número de ID",
)
USERNAME: Final = ("Username", "Anmeldename", "Nom d'utilisateur", "Nombre de usuario")
EMAIL: Final = ("Email address", "E-Mail-Adresse", "Adresse de courriel", "Dirección de correo")

GRADE: Final = ("Grade", "Bewertung", "Note", "Calificación", "Valutazione")
MAXIMUM: Final = (
    "Maximum grade",
    "Bestwertung",
    "Note maximale",
    "Calificación máxima",
    "Valutazione massima",
)
SCALE: Final = ("Scale", "Skala", "Barème", "Escala", "Scala")
CAN_CHANGE: Final = (
    "Grade can be changed",
    "Bewertung kann geändert werden",
    "La note peut être modifiée",
    "La valutazione può essere cambiata",
)
NO: Final = ("no", "non", "nein", "não", "nee", "nej", "nei", "ei", "ez", "nie", "ne", "нет")

POINTS: Final = ("Real", "Punkte", "Brut")
"""In brackets after a column of the gradebook, as are the next."""
NOT_POINTS: Final = ("Percentage", "Letter", "Feedback", "Prozentsatz", "Pourcentage", "Porcentaje")
TOTAL: Final = ("total", "totale", "totaal", "gesamt", "summe")
