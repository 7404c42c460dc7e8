"""What the schema expects at a place in a scenario."""

from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel

from districtheat.scenario.document import Keys
from districtheat.scenario.schema import Scenario


def expected_at(keys: Keys) -> Any:
    """The type of the value that `keys` lead to; None where the schema has no such place."""
    expected: Any = Scenario
    for key in keys:
        if get_origin(expected) is dict:
            expected = _bare(get_args(expected)[1])
        elif get_origin(expected) is tuple:
            expected = _bare(get_args(expected)[0])
        else:
            expected = keys_of(expected).get(str(key))
    return expected


@cache
def keys_of(expected: Any) -> dict[str, Any]:
    """The fixed keys of a section, with their types. A mapping of the user's own names has none."""
    if get_origin(expected) or not (isinstance(expected, type) and issubclass(expected, BaseModel)):
        return {}
    return {field.alias or name: _bare(field.annotation) for name, field in expected.model_fields.items()}


def _bare(annotation: Any) -> Any:
    if get_origin(annotation) is Annotated:
        return _bare(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return _bare([option for option in get_args(annotation) if option is not NoneType][-1])
    return annotation
