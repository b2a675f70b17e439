"""The version of pickles."""

from typing import Any

VERSION = 1


class Versioned:
    """Pickles its attributes with a format version."""

    def __getstate__(self) -> dict[str, Any]:
        return {"version": VERSION, "attributes": vars(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != VERSION:
            raise ValueError(f"the pickle has format version {state['version']}; upgrade drinfeld")
        vars(self).update(state["attributes"])
