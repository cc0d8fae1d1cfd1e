#include "ancestry/content.h"

#include "ancestry/pairing.h"

namespace dcjilp::ancestry {
namespace {

constexpr int LONGEST = 200;       // genes in a run, which bounds the time of one move
constexpr int MOST_MEMBERS = 500;  // ancestors in a set, which bounds the depth of the recursion
// One move in this many takes a gene without its run, or a run could never be split.
constexpr int RUNS_PER_LONE_GENE = 4;

}  // namespace

// The vertices by which a walk enters the unpaired genes around `copy`, or now and then its own.
std::vector<int> ContentMove::draw_run(const Branch& branch, int copy) {
    int first = 2 * copy + random_.below(2);
    if (random_.below(RUNS_PER_LONE_GENE) == 0) return {first};
    for (int step = 0; step < LONGEST / 2 && branch.unpaired(branch.link(first)); ++step)
        first = branch.link(first) ^ 1;
    std::vector<int> run{first};
    for (int at = branch.link(first ^ 1);
         branch.unpaired(at) && at != first && run.size() < LONGEST; at = branch.link(at ^ 1))
        run.push_back(at);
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
            for (const Member& member : set_) lose(member);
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
        for (const Member& member : set_) lose(member);
        gain_all(entry);
    }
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
        if (partner >= 0) follow_pairs(arm, place, branch.kin().gene(partner), reach - 1);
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
    return gene != NONE && spread(arm, NONE, gene, change) == 1;  // and the arm itself saves 1
}

// The gene of this copy's family that the far end of the arm could gain or lose.
int ContentMove::changeable(const Arm& arm, int copy, int change) const {
    if (!history_.problem().is_ancestor(arm.other)) return NONE;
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
    return branch.present(family, far) + change >= fewest ? kin.gene(found) : NONE;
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
        const int lead = branch.present(family, arm.side) - branch.present(family, 1 - arm.side);
        int rise = std::abs(lead + change) - std::abs(lead);
        if (lead == 0 && set_.size() < MOST_MEMBERS)
            if (const int next = changeable(arm, copy, change); next != NONE) {
                const std::size_t before = set_.size();
                const int beyond = spread(arm, place, next, change);
                if (beyond < rise || (beyond == rise && random_.below(2))) rise = beyond;
                else set_.resize(before);
            }
        total += rise;
    }
    return total;
}

void ContentMove::lose(const Member& member) {
    const int ancestor = member.reached.other, tail = 2 * member.gene;
    const int left = history_.mates(ancestor)[tail], right = history_.mates(ancestor)[tail + 1];
    history_.join(ancestor, left, right);
    for (int e : {tail, tail + 1}) history_.set_mate(ancestor, e, ABSENT);
    for (const Arm& arm : history_.problem().nodes[ancestor].arms) {
        Branch& branch = history_.edit(arm.branch);
        branch.remove(branch.kin().offset[arm.side] + member.gene);
    }
}

// Puts the gene beside the pair that is nearest to vertex `source`, at the near end of its arm.
void ContentMove::gain(const Member& member, int source) {
    const int ancestor = member.reached.other, far = 1 - member.reached.side;
    Branch& reached = history_.edit(member.reached.branch);
    if (reached.past_unpaired(reached.link(source)) < 0) source ^= 1;
    const int pair = reached.past_unpaired(reached.link(source));
    const int left = pair < 0 ? TELOMERE : reached.extremity(far, reached.partner(pair));
    const int right = left < 0 ? TELOMERE : history_.mates(ancestor)[left];
    const int entry = 2 * member.gene + (source & 1);
    history_.join(ancestor, entry, left), history_.join(ancestor, entry ^ 1, right);
    for (const Arm& arm : history_.problem().nodes[ancestor].arms) {
        Branch& branch = history_.edit(arm.branch);
        const int copy = branch.kin().offset[arm.side] + member.gene;
        branch.add(copy);
        if (&branch == &reached) branch.choose(copy, source >> 1);
        else follow_neighbours(branch, copy);
    }
}

}  // namespace dcjilp::ancestry
