"""Which broadcast or radar antennas form one installation (Annex 1 nos. 72 and 82), and which might."""

from collections.abc import Iterator, Sequence
from functools import partial

from nisv_desktop.assessment.antennas.chains import chains
from nisv_desktop.assessment.antennas.forecast import Transmitters
from nisv_desktop.assessment.antennas.hosts import ONE_ROOF_M, Hosts
from nisv_desktop.assessment.antennas.regrouping import gathered, joining_doubt
from nisv_desktop.assessment.core.findings import Finding, FindingType, Severity, Subject
from nisv_desktop.assessment.core.joined import JoinedInstallation
from nisv_desktop.model.edits.project_edits import unused_name
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.kinds.radio import Broadcast, Radar
from nisv_desktop.model.project import Project, antennas_of
from nisv_desktop.ordinance.clauses import annex_1
from nisv_desktop.ordinance.kinds.radio import RadioRules, are_one_installation, proximity_radius_m
from nisv_desktop.support.translation import N_

Joined = JoinedInstallation[Broadcast | Radar]

SPREAD_OUT = FindingType(
    "installation_spread_out",
    Severity.WARNING,
    annex_1(72, 1),
    N_(
        "The antennas of installation {ids} are added up as declared, but lie far apart. "
        "Taken alone, antenna {antennas} would have another installation limit, or none."
    ),
    facts=(N_("They transmit in close proximity, as one installation."),),
    on_sheet=True,
)


class RadioGrouping:
    """The installations of one kind, as masts, buildings and distances join them. A declared one is never split."""

    def __init__(self, kind: str, rules: RadioRules, project: Project, hosts: Hosts) -> None:
        self._rules, self._project, self._hosts = rules, project, hosts
        declared = [one for one in project.installations if isinstance(one, Broadcast | Radar) and one.kind == kind]
        self.joined = [
            Joined(kind, tuple(declared[index] for index in indices))
            for indices in self._linked([one.antennas for one in declared])
        ]
        footing_of = {one: hosts.footing(_radiating(one)) for one in self.joined}
        self._footing_of = footing_of
        self._clusters = chains(
            self.joined, lambda a, b: hosts.may_be_one_building(footing_of[a], footing_of[b], ONE_ROOF_M)
        )

    def doubts(self, joined: Joined) -> Iterator[Finding]:
        """Yields the doubts whether an installation is one with others, and whether it is several."""
        rules, hosts = self._rules, self._hosts
        cluster = next(cluster for cluster in self._clusters if joined in cluster)
        if len(cluster) > 1 and rules.limit_for([antenna for one in cluster for antenna in _radiating(one)]):
            members, footings = [m for one in cluster for m in one.members], [self._footing_of[one] for one in cluster]
            yield joining_doubt(footings).doubt(
                Subject("installation", tuple(member.id for member in members)),
                hosts.basis(footings),
                partial(_as_one, members),
                regroups=True,
                clause=rules.extent,
                names=", ".join(one.name for one in cluster),
            )
        antennas = _radiating(joined)
        parts = [[antennas[index] for index in indices] for indices in self._linked([[one] for one in antennas])]
        if other := [one.id for part in parts if rules.limit_for(part) != rules.limit_for(antennas) for one in part]:
            subject, basis = Subject("installation", joined.ids), hosts.basis(map(hosts.footing, parts))
            reading = partial(_as_several, [{antenna.id for antenna in part} for part in parts[1:]])
            yield SPREAD_OUT.doubt(
                subject, basis, reading, regroups=True, clause=rules.extent, antennas=", ".join(other)
            )

    def _linked(self, sets: Sequence[Sequence[Antenna]]) -> list[list[int]]:
        """Returns the indices of the sets of antennas that form one installation, in the given order."""
        if len(sets) < 2:
            return [[index] for index in range(len(sets))]
        buildings = [self._hosts.footing(antennas).buildings for antennas in sets]

        def on_one_support(a: int, b: int) -> bool:
            return not buildings[a].isdisjoint(buildings[b]) or are_one_installation(sets[a], sets[b], 0)

        # As for mobile groups, all that is on one mast or building has one radius.
        supports = chains(range(len(sets)), on_one_support)
        antennas = {support: [antenna for index in support for antenna in sets[index]] for support in supports}
        radii_m = {support: self._radius_m(antennas[support]) for support in supports}
        close = chains(
            supports, lambda a, b: are_one_installation(antennas[a], antennas[b], min(radii_m[a], radii_m[b]))
        )
        return [sorted(index for support in chain for index in support) for chain in close]

    def _radius_m(self, antennas: Sequence[Antenna]) -> float:
        limit, ids = self._rules.limit_for(antennas) or self._rules.limit, {antenna.id for antenna in antennas}
        caps_db = (
            one.directional_cap_db
            for one in self._project.installations
            if isinstance(one, Broadcast | Radar) and any(antenna.id in ids for antenna in one.antennas)
        )
        transmitters = Transmitters.of(antennas, self._project, min(caps_db, default=0))
        return proximity_radius_m(limit.v_per_m, float(transmitters.strongest_erp_w.sum()))


def with_cap(installation_ids: Sequence[str], cap_db: float, project: Project) -> Project:
    """Returns the project in which these broadcast installations count at most so much directional attenuation."""
    installations = tuple(
        one.model_copy(update={"directional_cap_db": min(cap_db, one.directional_cap_db)})
        if isinstance(one, Broadcast) and one.id in installation_ids
        else one
        for one in project.installations
    )
    return project.model_copy(update={"installations": installations})


def _radiating(joined: Joined) -> list[Antenna]:
    return [antenna for antenna in antennas_of(joined.members) if antenna.erp_w > 0]


def _as_one(members: Sequence[Broadcast | Radar], project: Project) -> Project:
    capped = with_cap([one.id for one in members], min(one.directional_cap_db for one in members), project)
    return gathered({antenna.id for antenna in antennas_of(members)}, capped)


def _as_several(parts: Sequence[set[str]], project: Project) -> Project:
    """Returns the project with each set of antennas taken out of its installation, into a copy of that."""
    number_of = {id_: number for number, part in enumerate(parts, start=1) for id_ in part}
    taken = {installation.id for installation in project.installations}
    installations, origin_of = [], {}
    for one in project.installations:
        if not any(antenna.id in number_of for antenna in one.antennas):
            installations.append(one)
            continue
        for number in sorted({0, *(number_of.get(antenna.id, 0) for antenna in one.antennas)}):
            id_ = unused_name(one.id, taken) if number else one.id
            antennas = tuple(antenna for antenna in one.antennas if number_of.get(antenna.id, 0) == number)
            installations.append(one.model_copy(update={"id": id_, "antennas": antennas}))
            taken.add(id_)
            origin_of[id_] = one.id
    locations = tuple(
        place.model_copy(update={"workplace_of": tuple(i for i in taken if origin_of.get(i, i) in place.workplace_of)})
        if place.workplace_of
        else place
        for place in project.locations
    )
    return project.model_copy(update={"installations": tuple(installations), "locations": locations})
