#include "ancestry/content.h"

#include "ancestry/pairing.h"

namespace dcjilp::ancestry {
namespace {

constexpr int LONGEST = 200;       // genes in a run, which bounds the time of one move
constexpr int MOST_MEMBERS = 500;  // ancestors in a set, which bounds the depth of the recursion
// One move in this many takes a gene without its run, or a run could never be split.
constexpr int RUNS_PER_LONE_GENE = 4;
// Each of its genes leads to the same run, so a long one is moved from only about so many of them.
constexpr int TRIES_PER_RUN = 2;

}  // namespace

// The vertices by which a walk enters the unpaired genes around `copy`, now and then only its
// own, and often none.
std::vector<int> ContentMove::draw_run(const Branch& branch, int copy) {
    int first = 2 * copy + random_.below(2);
    if (random_.below(RUNS_PER_LONE_GENE) == 0) return {first};
    for (int step = 0; step < LONGEST / 2 && branch.unpaired(branch.link(first)); ++step)
        first = branch.link(first) ^ 1;
    std::vector<int> run{first};
    for (int at = branch.link(first ^ 1);
         branch.unpaired(at) && at != first && run.size() < LONGEST; at = branch.link(at ^ 1))
        run.push_back(at);
    if (random_.below(static_cast<int>(run.size())) >= TRIES_PER_RUN) run.clear();
    return run;
}

void ContentMove::shift_indel(int number, int copy) {
    const Branch& branch = history_.branch(number);
    const Kinship& kin = branch.kin();
    const int side = kin.side(copy), change = random_.below(2) ? 1 : -1;
    const auto in_surplus = [&](int of) {
        return branch.fates()[of] != ABSENT && branch.fates()[of] < 0 &&
               branch.present(kin.family[of], side) > branch.present(kin.family[of], 1 - side);
    };
    const int changed = change > 0 ? 1 - side : side;
    const Arm arm{number, 1 - changed, kin.node[changed]};
    if (!in_surplus(copy) || !plan(arm, copy, change)) return;
    for (int entry : draw_run(branch, copy)) {
        if (!in_surplus(entry >> 1) || !plan(arm, entry >> 1, change)) continue;
        if (change > 0) gain_all(entry);
        else
            for (const Member& member : set_) lose(member.reached.other, member.gene);
    }
}

void ContentMove::relocate(int number, int copy, int reach) {
    const Branch& branch = history_.branch(number);
    const Kinship& kin = branch.kin();
    const int side = kin.side(copy);
    const Arm arm{number, side, kin.node[1 - side]};
    const int fate = branch.fates()[copy];
    if (fate >= 0 || fate == ABSENT || !history_.problem().is_ancestor(arm.other)) return;
    for (int entry : draw_run(branch, copy)) {
        const Kinship::Copies others = kin.on_side(kin.family[entry >> 1], 1 - side);
        if (others.size() == 0) continue;
        const int moved = others.first[random_.below(others.size())];
        if (branch.fates()[moved] == ABSENT) continue;
        set_.clear();
        follow_pairs(arm, NONE, kin.gene(moved), reach);
        for (const Member& member : set_) lose(member.reached.other, member.gene);
        gain_all(entry);
    }
}

void ContentMove::keep_other(int number, int copy) {
    const Problem& problem = history_.problem();
    const Kinship& kin = problem.branches[number];
    const int old = history_.branch(number).fates()[copy];
    if (!kin.side(copy) || old < 0) return;
    // The ancestors from the parent up, each with the arm from its own parent and a spare gene.
    std::vector<Member> line;
    std::vector<int> lost;
    for (int node = kin.node[0], gene = kin.gene(old); lost.empty();) {
        if (problem.nodes[node].ploidy == 1) return;
        const Arm up = problem.nodes[node].arms.front();
        const Branch& above = history_.branch(up.branch);
        const int own = above.kin().offset[1] + gene, family = above.kin().family[own];
        int spare = NONE;
        for (int other : above.kin().on_both(family)) {
            if (above.fates()[other] == VANISHED) lost.push_back(other);
            if (above.fates()[other] == ABSENT && above.kin().side(other)) spare = other;
        }
        if (spare == NONE || above.fates()[own] < 0) return;
        line.push_back({{up.branch, 0, node}, NONE, above.kin().gene(spare)});
        node = up.other, gene = above.kin().gene(above.fates()[own]);
    }
    int source = lost[random_.below(static_cast<int>(lost.size()))];
    for (auto member = line.rbegin(); member != line.rend(); ++member) {
        const Kinship& next = problem.branches[member->reached.branch];
        if (member != line.rbegin()) source += next.track * random_.below(next.multiplicity);
        gain(*member, 2 * source);
        source = member->gene;
    }
    history_.edit(number).choose(copy, source + kin.track * random_.below(kin.multiplicity));
    shed(kin.node[0], kin.gene(old));
}

void ContentMove::shed(int ancestor, int gene) {
    for (const Problem& problem = history_.problem(); problem.nodes[ancestor].ploidy > 1;) {
        if (history_.mates(ancestor)[2 * gene] == ABSENT) return;
        const std::vector<Arm>& arms = problem.nodes[ancestor].arms;
        for (auto arm = arms.begin() + 1; arm != arms.end(); ++arm) {
            const Branch& below = history_.branch(arm->branch);
            for (int track = 0; track < below.kin().multiplicity; ++track)
                if (below.paired(below.on_track(track, 2 * gene))) return;
        }
        const Branch& above = history_.branch(arms.front().branch);
        const int partner = above.fates()[above.kin().offset[1] + gene];
        lose(ancestor, gene);
        if (partner < 0) return;
        ancestor = arms.front().other, gene = above.kin().gene(partner);
    }
}

Solution without_idle_copies(const Problem& problem, const Solution& solution) {
    History history(problem, solution);
    Random unused(0);
    ContentMove move(history, unused);
    for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor)
        for (int gene = 0; gene < problem.nodes[ancestor].genes(); ++gene)
            move.shed(ancestor, gene);
    history.rescore(), history.reshape();
    return history.cost().excess ? evaluate(problem, history.solution()) : history.solution();
}

void ContentMove::follow_pairs(const Arm& reached, int from, int gene, int reach) {
    const int place = static_cast<int>(set_.size());
    set_.push_back({reached, from, gene});
    for (const Arm& arm : history_.problem().nodes[reached.other].arms) {
        if (reach == 0 || arm.branch == reached.branch ||
            !history_.problem().is_ancestor(arm.other))
            continue;
        const Branch& branch = history_.branch(arm.branch);
        const int partner = branch.fates()[branch.kin().offset[arm.side] + gene];
        if (partner >= 0 && branch.kin().multiplicity == 1)
            follow_pairs(arm, place, branch.kin().gene(partner), reach - 1);
    }
}

// The first member copies vertex `source`, and each later one the member before it.
void ContentMove::gain_all(int source) {
    for (const Member& member : set_) {
        const Branch& branch = history_.branch(member.reached.branch);
        gain(member,
             member.from == NONE
                 ? source
                 : branch.vertex(member.reached.side, 2 * set_[member.from].gene + (source & 1)));
    }
}

// Finds the set, which starts at the far end of the arm. `copy` lies there if it is to be lost.
bool ContentMove::plan(const Arm& arm, int copy, int change) {
    set_.clear();
    const int gene = changeable(arm, copy, change);
    if (gene == NONE) return false;
    const Branch& branch = history_.branch(arm.branch);
    const int family = branch.kin().family[copy], far = 1 - arm.side;
    const int saved = branch.changes(family, far, 0) - branch.changes(family, far, change);
    return spread(arm, NONE, gene, change) == saved;
}

// The gene of this copy's family that the far end of the arm could gain or lose.
int ContentMove::changeable(const Arm& arm, int copy, int change) const {
    if (!history_.problem().has_ties(arm.other)) return NONE;
    const Branch& branch = history_.branch(arm.branch);
    const Kinship& kin = branch.kin();
    const int far = 1 - arm.side, family = kin.family[copy];
    int found = change > 0 ? NONE : kin.side(copy) == far ? copy : branch.fates()[copy];
    for (int other : kin.on_side(family, far)) {
        const int fate = branch.fates()[other];
        if (found < 0 && fate < 0 && (fate == ABSENT) == (change > 0)) found = other;
    }
    if (found < 0) return NONE;
    const int fewest = history_.problem().nodes[arm.other].fewest[kin.gene(found)];
    return branch.present(family, far) / kin.tracks(far) + change >= fewest ? kin.gene(found)
                                                                            : NONE;
}

// The fewest gains and losses that the change adds beyond the arm.
int ContentMove::spread(const Arm& reached, int from, int gene, int change) {
    const int place = static_cast<int>(set_.size());
    set_.push_back({reached, from, gene});
    int total = 0;
    for (const Arm& arm : history_.problem().nodes[reached.other].arms) {
        if (arm.branch == reached.branch) continue;
        const Branch& branch = history_.branch(arm.branch);
        const int copy = branch.kin().offset[arm.side] + gene, family = branch.kin().family[copy];
        const int before = branch.changes(family, arm.side, 0);
        int rise = branch.changes(family, arm.side, change) - before;
        if (before == 0 && set_.size() < MOST_MEMBERS)
            if (const int next = changeable(arm, copy, change); next != NONE) {
                const std::size_t size = set_.size();
                const int beyond = spread(arm, place, next, change);
                if (beyond < rise || (beyond == rise && random_.below(2))) rise = beyond;
                else set_.resize(size);
            }
        total += rise;
    }
    return total;
}

void ContentMove::lose(int ancestor, int gene) {
    history_.take_out(ancestor, gene);
    for (const Arm& arm : history_.problem().nodes[ancestor].arms) {
        Branch& branch = history_.edit(arm.branch);
        const Kinship& kin = branch.kin();
        for (int track = 0; track < kin.tracks(arm.side); ++track)
            branch.remove(kin.offset[arm.side] + track * kin.track + gene);
    }
}

// Puts the gene beside the pair that is nearest to vertex `source`, at the near end of its arm.
void ContentMove::gain(const Member& member, int source) {
    const int ancestor = member.reached.other, far = 1 - member.reached.side;
    Branch& reached = history_.edit(member.reached.branch);
    if (reached.past_unpaired(reached.link(source)) < 0) source ^= 1;
    const int pair = reached.past_unpaired(reached.link(source));
    const int left = pair < 0 ? TELOMERE : reached.extremity(far, reached.partner(pair));
    const int folded = reached.folded(far, left);
    history_.put_in(ancestor, 2 * member.gene + (source & 1), folded);
    for (const Arm& arm : history_.problem().nodes[ancestor].arms) {
        Branch& branch = history_.edit(arm.branch);
        const Kinship& kin = branch.kin();
        const int copy = kin.offset[arm.side] + member.gene, tracks = kin.tracks(arm.side);
        for (int track = 0; track < tracks; ++track) branch.add(copy + track * kin.track);
        if (&branch == &reached) branch.choose(copy + (left - folded) / 2, source >> 1);
        else
            for (int track = 0; track < tracks; ++track)
                follow_neighbours(branch, copy + track * kin.track);
    }
}

}  // namespace dcjilp::ancestry
