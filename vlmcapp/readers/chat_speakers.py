"""What a CHAT transcript's headers say of each speaker."""

import re
from collections import defaultdict

from vlmcapp.readers.assembly import tidy

_HEADER = re.compile(r"^@(Participants|ID|(Age|Sex|Group) of ([^\s:]+)):(.*(?:\n[ \t].*)*)", re.M)
_TARGET = "Target_Child"
_CODE_IN_ID = 2
_PLACES_IN_ID = {"role": 7, "age": 3, "sex": 4, "group": 5}


def described(text: str) -> dict[str, dict[str, str]]:
    """Return the fields by a speaker's code. All of them get the name of the child who was studied.

    Older transcripts have lines such as ``@Age of CHI``.
    """
    speakers: dict[str, dict[str, str]] = defaultdict(dict)
    children = []
    for header, older, code, body in _HEADER.findall(text):
        if older:
            speakers[code][older.lower()] = tidy(body)
        elif header == "Participants":  # Each is a code, perhaps a name, and a role.
            for words in map(str.split, body.split(",")):
                if len(words) > 1:
                    speakers[words[0]].setdefault("role", words[-1])
                if len(words) > 2 and words[-1] == _TARGET and words[1] not in (_TARGET, "Child"):
                    children.append(" ".join(words[1:-1]))
        elif len(parts := list(map(tidy, body.split("|")))) > _CODE_IN_ID:
            stated = ((key, parts[i]) for key, i in _PLACES_IN_ID.items() if i < len(parts))
            speakers[parts[_CODE_IN_ID]] |= {key: value for key, value in stated if value}
    child = {"child": children[0]} if len(children) == 1 else {}
    return {code: stated | child for code, stated in speakers.items()}
