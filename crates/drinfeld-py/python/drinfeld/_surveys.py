"""Surveys, on this machine or on a Dask cluster."""

import importlib
import itertools
import os
import pathlib
import tempfile
from collections import Counter
from collections.abc import (
    Callable,
    ItemsView,
    Iterable,
    Iterator,
    KeysView,
    Mapping,
    Sequence,
    ValuesView,
)
from typing import Any, Self, TypeVar, Unpack

from . import _dask, _native
from ._call import Path, Value, call
from ._generated import BaseField, FiniteField, Resources
from ._pickling import VERSION, stored_attributes

_Cell = TypeVar("_Cell", int, str)

Names = str | Sequence[str]
"""Columns, in a list or with commas between them."""

Conditions = str | Sequence[str] | Mapping[str, object]
"""Texts `column=value`, or the value for each column."""


SHARDS = 64
"""How many tasks a survey on a cluster has by default."""


class Table(dict[str, _Cell]):
    """The rows of a survey, in order. `csv` is the same as the command prints it.

    As a `dict` it takes what is counted to its count, or a prime or a class to the rest of its row,
    both as in the CSV. A prime that a sample drew twice counts twice: in `len`, in a loop, and in
    `keys`, `values` and `items`. `records` and `to_pandas` give typed columns.
    """

    __module__ = "drinfeld"  # Pickles hold this name.

    csv: str
    _drawn: Sequence[str] = ()
    """The key of each row, if some are repeated."""

    @classmethod
    def _read(cls, csv: str, cell: Callable[[str], _Cell]) -> Self:
        table = cls((key, cell(value)) for key, value in _rows(csv))
        table.__setstate__({"version": VERSION, "attributes": {"csv": csv + "\n"}})
        return table

    def __getstate__(self) -> dict[str, Any]:
        return {"version": VERSION, "attributes": {"csv": self.csv}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(stored_attributes(state))
        drawn: list[str] = [key for key, _ in _rows(self.csv)]
        self._drawn = drawn if len(drawn) > len({*drawn}) else []

    def __iter__(self) -> Iterator[str]:
        if not self._drawn:
            return super().__iter__()
        known = {*self._drawn}
        added = (key for key in super().__iter__() if key not in known)
        return itertools.chain(filter(self.__contains__, self._drawn), added)

    def __reversed__(self) -> Iterator[str]:
        return reversed([key for key in self])

    def __len__(self) -> int:
        return sum(1 for _ in self) if self._drawn else super().__len__()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Table) and (self._drawn or other._drawn):
            return Counter(self.items()) == Counter(other.items())
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{key!r}: {value!r}" for key, value in self.items()) + "}"

    def keys(self) -> Any:
        """The key of each row."""
        return KeysView(self) if self._drawn else super().keys()

    def values(self) -> Any:
        """The rest of each row."""
        return ValuesView(self) if self._drawn else super().values()

    def items(self) -> Any:
        """Both, for each row."""
        return ItemsView(self) if self._drawn else super().items()

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return self.csv.partition("\n")[0].split(",")

    def records(self) -> list[dict[str, int | bool | str]]:
        """A `dict` for each row, with numbers as `int` and truth values as `bool`.

        >>> table = primes(q=2, phi="T + tau^2", prime_degree=1, columns="height,supersingular")
        >>> table.records()[0]
        {'prime': 'T', 'height': 2, 'supersingular': True}
        """
        rows = (line for line in self.csv.splitlines()[1:] if not line.startswith("#"))
        names = self.columns
        return [
            {name: _typed(name, cell) for name, cell in zip(names, row.split(","), strict=True)}
            for row in rows
        ]

    def to_pandas(self) -> Any:
        """A `pandas.DataFrame` with columns of integers, truth values and strings.

        Counts past 63 bits stay Python's integers. Only this method needs pandas.
        """
        pandas = importlib.import_module("pandas")
        records = self.records()

        def column(name: str) -> Any:
            values = [record[name] for record in records]
            if (kind := _native.column_type(name)) == "int":
                fits = all(int(value) < 2**63 for value in values)
                return pandas.Series(values, dtype="int64" if fits else object)
            return pandas.Series(values, dtype=bool if kind == "bool" else "string")

        return pandas.DataFrame({name: column(name) for name in self.columns})


def _rows(csv: str) -> Iterator[tuple[str, str]]:
    header, *rows = (line for line in csv.splitlines() if not line.startswith("#"))
    split = str.rpartition if _is_counted(header) else str.partition
    return (split(row, ",")[::2] for row in rows)


def _is_counted(csv: str) -> bool:
    return csv.partition("\n")[0].endswith(",count")


def _typed(name: str, cell: str) -> int | bool | str:
    kind = _native.column_type(name)
    return int(cell) if kind == "int" else cell == "true" if kind == "bool" else cell


def _table(csv: str) -> Table[Any]:
    return Table[int]._read(csv, int) if _is_counted(csv) else Table[str]._read(csv, str)


def _merged(parts: Iterable[Table[Any] | Path], flags: Mapping[str, object]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        files: list[Path] = []
        for index, part in enumerate(parts):
            if isinstance(part, Table):
                file = pathlib.Path(folder, f"part-{index}")
                file.write_text(part.csv, encoding="utf-8")
                files.append(file)
            else:
                files.append(part)
        return str(call("merge", (), flags, files=files))


def _survey(name: str, module: Any, flags: dict[str, Any], client: Any, shards: int) -> Any:
    def on_cluster(_: str, operands: Any, given: Any, as_text: bool, progress: Any) -> Any:
        if "shard" in given:
            raise ValueError("give a shard or a client, not both")
        if shards < 1:
            raise ValueError("shards must be at least 1")
        plot = given.pop("plot", None)
        parts = _dask.run(client, name, {**given, "operands": operands}, shards, progress)
        csv = _merged([Table._read(part, str) for part in parts], {"plot": plot})
        return csv if as_text else _native.evaluate(name, operands, given, csv=csv)

    result = call(name, module, flags, None if client is None else on_cluster)
    return _table(result) if isinstance(result, str) else result


def census(
    *module: Any,
    gamma: Value | None = None,
    rank: int | None = None,
    classes: bool = False,
    columns: Names | None = None,
    where: Conditions | None = None,
    count_by: Names | None = None,
    modulo: Value | None = None,
    sample: int | None = None,
    shard: str | None = None,
    checkpoint: Path | None = None,
    plot: Path | None = None,
    client: Any = None,
    shards: int = SHARDS,
    **field: Unpack[FiniteField],
) -> Table[Any] | Any:
    """The number of modules on K with each Frobenius polynomial, among all or a `sample`.

    `count_by` counts by other columns, `where` keeps some modules, and `classes` lists the classes
    up to isomorphism, with `columns`. `modulo` reduces χ, the trace and the norm. The result is a
    `Table`. Given a module in place of the fields, it is a list of rows of objects, for all modules
    with that K, γ and rank.
    With `client` the survey runs on a Dask cluster, as `shards` tasks. It is "local", the address
    of a scheduler, or a `dask.distributed.Client`.

    >>> census(q=3, degree=1, gamma=0, rank=1)
    {'X + 2*T': 1, 'X + T': 1}
    """
    keywords: dict[str, Any] = {**field}
    if keywords.get("phi") is not None and not module:
        module = (keywords.pop("phi"),)
    flags = {"gamma": gamma, "rank": rank, "classes": classes, "sample": sample, "shard": shard}
    query = {"columns": columns, "where": where, "count_by": count_by, "modulo": modulo}
    files = {"checkpoint": checkpoint, "plot": plot}
    return _survey("census", module, keywords | flags | query | files, client, shards)


def primes(
    *module: Any,
    phi: Value | None = None,
    prime_degree: int | Sequence[int] | str | None = None,
    prime: Value | None = None,
    columns: Names | None = None,
    where: Conditions | None = None,
    count_by: Names | None = None,
    modulo: Value | None = None,
    sample: int | None = None,
    shard: str | None = None,
    checkpoint: Path | None = None,
    plot: Path | None = None,
    client: Any = None,
    shards: int = SHARDS,
    **field: Unpack[BaseField],
) -> Table[Any] | Any:
    """The Frobenius polynomial of a module over F_q(T) at each prime of good reduction of a degree.

    `prime_degree` may be a `range`, or a text such as "2..12" with both ends, and `prime` is one
    prime in its place. `columns` chooses what to list, `where` keeps some primes, `count_by` counts
    them, `modulo` reduces χ, the trace and the norm, and `sample` draws some. The result is a
    `Table`, or for a module in place of `q` and `phi` a list of rows of objects.
    With `client` the survey runs on a Dask cluster, as `shards` tasks. It is "local", the address
    of a scheduler, or a `dask.distributed.Client`.

    >>> primes(q=2, phi="T + tau + T*tau^2", prime_degree=1)
    {'T + 1': 'X^2 + X + T + 1'}
    """
    chosen = {"prime_degree": prime_degree, "prime": prime, "sample": sample}
    flags = {"phi": phi, **chosen, "shard": shard}
    query = {"columns": columns, "where": where, "count_by": count_by, "modulo": modulo}
    files = {"checkpoint": checkpoint, "plot": plot}
    return _survey("primes", module, {**field, **flags, **query, **files}, client, shards)


def merge(
    files: Iterable[Table[Any] | Path] | Table[Any] | Path,
    *,
    plot: Path | None = None,
    **resources: Unpack[Resources],
) -> Table[int] | Table[str]:
    """The whole survey, from the tables or the CSV files of all its shards.

    >>> merge(census(q=3, degree=1, gamma=0, rank=1, shard=f"{i}/2") for i in range(2))
    {'X + 2*T': 1, 'X + T': 1}
    """
    if isinstance(files, str | bytes | os.PathLike | Table):
        files = [files]
    return _table(_merged(files, {**resources, "plot": plot}))
