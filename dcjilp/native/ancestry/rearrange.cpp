#include "ancestry/rearrange.h"

namespace dcjilp::ancestry {
namespace {

// Only a partner on the same walk can close a cycle, so most of DRAWS partners come from there.
// The first is any at all, so that no DCJ is out of reach, and those below LOOSE_DRAWS are loose.
constexpr int DRAWS = 32, LOOSE_DRAWS = 8;
// One in this many of the partners drawn at large is a telomere, which no walk offers on a circle.
constexpr int DRAWS_PER_FISSION = 4;
constexpr int FARTHEST = 32;         // adjacencies along a walk; it bounds the time of one draw
constexpr int VANISHED_PER_CUT = 3;  // about the length of a run of lost duplicates

// An extremity some way along the walk from u: joining the two closes a cycle on that branch.
int along_walk(const Branch& branch, int side, int u, const Partners& partners, Random& random) {
    std::uint64_t coins = random.next();
    if (const int tracks = branch.kin().tracks(side); tracks > 1)
        u = branch.on_track(random.below(tracks), u);
    int w = branch.beside(side, u);
    for (int step = 0; step < FARTHEST && w >= 0; ++step, coins >>= 1) {
        if (!partners.is_fixed(w) && coins & 1) break;
        const int mate = branch.mate(side, w);
        if (mate < 0 || mate == u) break;
        w = branch.beside(side, mate);
    }
    // The cut may as well lie beyond the unpaired genes that follow, or among those that vanish.
    if (coins >> 1 & 1)
        for (int step = 0; step < FARTHEST && w >= 0; ++step) {
            if (!branch.unpaired(branch.vertex(side, branch.mate(side, w)))) break;
            w = branch.mate(side, w) ^ 1;
            if (branch.kin().lossy && random.below(VANISHED_PER_CUT) == 0) break;
        }
    return branch.folded(side, w);
}

}  // namespace

std::optional<Dcj> draw_dcj(const History& history, int ancestor, int u, const Partners& partners,
                            Random& random) {
    const auto any = [&](const auto& among) {
        return among[random.below(static_cast<int>(among.size()))];
    };
    const Mates& mates = history.mates(ancestor);
    const int kind = random.below(DRAWS);
    int w;
    if (kind == 0) {
        w = random.below(DRAWS_PER_FISSION) ? any(partners.open) : TELOMERE;
    } else if (kind < LOOSE_DRAWS && !partners.loose.empty() && history.loose(ancestor, u)) {
        w = any(partners.loose);
    } else {
        const Arm arm = any(history.problem().nodes[ancestor].arms);
        w = along_walk(history.branch(arm.branch), arm.side, u, partners, random);
    }
    if (w == u || w == mates[u] || partners.is_fixed(w) || (w >= 0 && mates[w] == ABSENT))
        return std::nullopt;
    return history.joining(ancestor, u, w);
}

// The same DCJ in the ancestor at the other end of the arm, if that has one of its adjacencies.
std::optional<Dcj> JointDcj::echo(const Arm& arm, const Dcj& dcj) const {
    const Branch& branch = history_.branch(arm.branch);
    if (branch.kin().tracks(1 - arm.side) > 1)
        return std::nullopt;  // one track cannot speak for all
    const auto inward = [&](int e) { return branch.past_unpaired(branch.vertex(arm.side, e)); };
    const auto shared = [&](int e, int mate) {
        return branch.beside(arm.side, e) == branch.extremity(arm.side, inward(mate));
    };
    const int u = inward(dcj.u), w = inward(dcj.w);
    if (u < 0 || u == w || (w < 0 && dcj.w >= 0)) return std::nullopt;
    if (!shared(dcj.u, dcj.v) && !(w >= 0 && shared(dcj.w, dcj.x))) return std::nullopt;
    const auto across = [&](int at) {
        return at < 0 ? TELOMERE : branch.extremity(1 - arm.side, branch.partner(at));
    };
    const Dcj found = history_.joining(arm.other, across(u), across(w));
    if (found.v == found.w) return std::nullopt;
    return found;
}

// The rise on the arm or else, if the ancestors beyond do better to join in, theirs.
double JointDcj::along(const Arm& arm, const Dcj& dcj, int reach) {
    const double rise = history_.branch(arm.branch).rise(arm.side, dcj);
    if (rise >= 0 && reach > 0 && history_.problem().is_ancestor(arm.other))
        if (const auto there = echo(arm, dcj)) {
            const std::size_t before = steps_.size();
            const double beyond = spread(arm.other, arm.branch, *there, reach - 1);
            if (beyond < rise || (beyond == rise && random_.below(2))) return beyond;
            steps_.resize(before);
        }
    return rise;
}

double JointDcj::spread(int ancestor, int from, const Dcj& dcj, int reach) {
    const Node& node = history_.problem().nodes[ancestor];
    steps_.emplace_back(ancestor, dcj);
    double total = weights_.of(history_.shape_rise(ancestor, dcj));
    for (const Arm& arm : node.arms) {
        if (arm.branch == node.lift) {
            const Branch& lift = history_.branch(arm.branch);
            const LiftedDcj lifted(lift, dcj);
            for (int track = 0; track < lift.kin().multiplicity; ++track)
                total += along(arm, lifted.on_track[track], reach);
        } else if (arm.branch != from) {
            total += along(arm, dcj, reach);
        }
    }
    return total;
}

}  // namespace dcjilp::ancestry
