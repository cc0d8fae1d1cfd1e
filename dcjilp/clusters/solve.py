"""The typing pipeline: distinct orders, related pairs, distances, network, names."""

from collections.abc import Callable, Iterable, Sequence

from dcjilp.clusters.links import Pairs
from dcjilp.clusters.naming import Changes, name_groups
from dcjilp.clusters.network import NO_TYPE, Network, Numbers, components
from dcjilp.clusters.orders import distinct_orders
from dcjilp.clusters.previous import Previous, read_previous
from dcjilp.clusters.result import ClusterResult, Plasmid
from dcjilp.clusters.rules import DEFAULT, Rules
from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.collector import uncollected
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.common.messages import listed
from dcjilp.distances.drafts import floor_note
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome, as_genomes, common_reading, read_as_written
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pairs import places_by_name, select_related
from dcjilp.matrices.pling import partners
from dcjilp.matrices.running.runner import Runner
from dcjilp.matrices.settings import UNKNOWN, Settings


def cluster(
    genomes: Iterable[Genome],
    *,
    min_shared: float | str = DEFAULT.min_shared,
    threshold: int = DEFAULT.threshold,
    previous: Source | Previous | None = None,
    hub_links: int = DEFAULT.hub_links,
    hub_density: float | str = DEFAULT.hub_density,
    small_type: int = DEFAULT.small_type,
    time_limit: float | Clock = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    scheduler: str | None = None,
    checkpoint: Source | None = None,
    progress: Callable[[int, int], None] | None = None,
    as_written: bool = False,
) -> ClusterResult:
    """Divide plasmids into [communities, types and hubs](cluster.md).

    Ctrl-C raises `Interrupted`, whose result has the pairs that are left as undecided.

    Args:
        genomes: The plasmids, as from `read_genomes` with `plasmids=True`.
        min_shared: Two plasmids are related if they share this much of the smaller one's genes.
        threshold: Two related plasmids are linked if their distance is at most this.
        previous: The table of an earlier run, whose communities and types keep their names.
        hub_links: A hub has at least so many links.
        hub_density: At most this share of the pairs of a hub's neighbours is linked.
        small_type: A type of up to so many plasmids joins a neighbour.
        time_limit: As for `matrix`.
        threads: As for `matrix`.
        scheduler: As for `matrix`.
        checkpoint: As for `matrix`.
        progress: As for `matrix`.
        as_written: Take even the genomes of pling's batches for plasmids.
    """
    clock, runner = Clock.of(time_limit), Runner(threads, scheduler, checkpoint, progress)
    rules = Rules(
        arguments.share("min_shared", min_shared),
        arguments.integer("threshold", threshold, 0, UNKNOWN - 1),
        arguments.integer("hub_links", hub_links, 2),
        arguments.share("hub_density", hub_density),
        arguments.integer("small_type", small_type, 0),
    )
    genomes = as_genomes("genomes", genomes)
    _check(genomes, rules, arguments.boolean("as_written", as_written))
    names = list(places_by_name(genomes))
    if previous is not None and not isinstance(previous, Previous):
        previous = read_previous(arguments.path("previous", previous))
    earlier = Previous({}, {}) if previous is None else previous.for_plasmids(names)

    with uncollected():
        orders, order = distinct_orders(genomes)
    settings = Settings(
        Model.MATCHING, Backend.AUTO, clock.limit, 0, rules.threshold, None, exact_within=True
    )
    ledger = Ledger(select_related(orders, rules.min_shared), settings, rules.min_shared)
    resumed, interrupted = runner.fill(ledger, common_reading(genomes))

    pairs = Pairs(names, order, ledger, rules.threshold)
    plasmids, changes = _divide(pairs, rules, earlier)
    result = ClusterResult(
        plasmids,
        rules,
        None if previous is None else changes,
        sorted(set(ledger.errors.values())),
        resumed,
        clock.elapsed,
        pairs,
        runner.checkpoint,
        _notes(genomes),
    )
    if interrupted:
        raise Interrupted(result)
    return result


def _check(genomes: Sequence[Genome], rules: Rules, as_written: bool) -> None:
    if not genomes:
        raise InputError("there is no plasmid to type; give some")
    if not rules.min_shared:
        raise InputError("--min-shared 0% would link plasmids that share nothing; raise it")
    if not (as_written or read_as_written(genomes)) and partners(genomes):
        raise InputError(
            "these are pling's batches, whose block numbers hold within one pair; give the "
            "plasmids' FASTA files, or solve the batches with 'dcjilp matrix --pling'"
        )


def _divide(pairs: Pairs, rules: Rules, earlier: Previous) -> tuple[list[Plasmid], Changes]:
    related, linked = (pairs.first, pairs.second), pairs.linked
    links = pairs.first[linked], pairs.second[linked]
    network = Network(pairs.weights, links, pairs.upper[linked], pairs.shared[linked])
    communities, _ = _named(
        pairs, components(len(pairs.weights), related), "C", earlier.communities
    )
    types, changes = _named(pairs, network.types(rules), "T", earlier.types)
    rows = [Plasmid(n, communities[n], types.get(n), n not in types) for n in pairs.names]
    return rows, changes


def _named(
    pairs: Pairs, labels: Numbers, letter: str, earlier: dict[str, str]
) -> tuple[dict[str, str], Changes]:
    """The name of each plasmid's group. The largest is first, and content settles a tie."""
    groups: dict[int, list[str]] = {label: [] for label in labels.tolist()}
    for name, label in zip(pairs.names, labels[pairs.order].tolist(), strict=True):
        groups[label].append(name)
    groups.pop(NO_TYPE, None)
    ordered = sorted(groups.values(), key=len, reverse=True)
    names, changes = name_groups(ordered, letter, earlier)
    return {p: name for name, group in zip(names, ordered, strict=True) for p in group}, changes


def _notes(genomes: Sequence[Genome]) -> tuple[str, ...]:
    notes = [floor_note(genomes)]
    if empty := sorted(genome.name for genome in genomes if not len(genome)):
        notes.append(f"Without genes, and so each a type of its own: {listed(empty)}.")
    return tuple(filter(None, notes))
