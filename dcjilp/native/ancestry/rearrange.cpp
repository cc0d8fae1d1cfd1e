#include "ancestry/rearrange.h"

namespace dcjilp::ancestry {
namespace {

// One in this many of the partners drawn at large is a telomere, which no walk offers on a circle.
constexpr int DRAWS_PER_FISSION = 4;
constexpr int FARTHEST = 32;         // steps along a walk; it bounds the time of one draw
constexpr int VANISHED_PER_CUT = 3;  // about the length of a run of lost duplicates

int any_of(const std::vector<int>& among, Random& random) {
    return among.empty() ? TELOMERE : among[random.below(static_cast<int>(among.size()))];
}

}  // namespace

int Partners::draw_any(Random& random) const {
    return random.below(DRAWS_PER_FISSION) ? any_of(open, random) : TELOMERE;
}

int Partners::draw_loose(Random& random) const { return any_of(loose, random); }

int along_walk(const Branch& branch, int side, int u, int steps, const Partners& partners,
               Random& random) {
    if (const int tracks = branch.kin().tracks(side); tracks > 1)
        u = branch.on_track(random.below(tracks), u);
    int w = branch.beside(side, u);
    for (int step = 0; w >= 0 && step < FARTHEST && (step < steps || partners.is_fixed(w));
         ++step) {
        const int mate = branch.mate(side, w);
        if (mate < 0 || mate == u) break;
        w = branch.beside(side, mate);
    }
    // The cut may as well lie beyond the unpaired genes that follow, or among those that vanish.
    const auto run_follows = [&] {
        return w >= 0 && branch.unpaired(branch.link(branch.vertex(side, w)));
    };
    if (run_follows() && random.below(2))
        for (int step = 0; step < FARTHEST && run_follows(); ++step) {
            w = branch.mate(side, w) ^ 1;
            if (branch.kin().lossy && random.below(VANISHED_PER_CUT) == 0) break;
        }
    return branch.folded(side, w);
}

// The same DCJ in the ancestor at the other end of the arm, if that has one of its adjacencies.
std::optional<Dcj> JointDcj::echo(const Arm& arm, const Dcj& dcj) const {
    const Branch& branch = history_.branch(arm.branch);
    if (branch.kin().tracks(1 - arm.side) > 1)
        return std::nullopt;  // one track cannot speak for all
    if (!branch.shares(arm.side, dcj.u) && !(dcj.w >= 0 && branch.shares(arm.side, dcj.w)))
        return std::nullopt;
    const auto inward = [&](int e) { return branch.past_unpaired(branch.vertex(arm.side, e)); };
    const int u = inward(dcj.u), w = inward(dcj.w);
    if (u < 0 || u == w || (w < 0 && dcj.w >= 0)) return std::nullopt;
    const auto across = [&](int at) {
        return at < 0 ? TELOMERE : branch.extremity(1 - arm.side, branch.partner(at));
    };
    const Dcj found = history_.joining(arm.other, across(u), across(w));
    if (found.v == found.w) return std::nullopt;
    return found;
}

// The rise on the arm or else, if the ancestors beyond do better to join in, theirs.
double JointDcj::along(const Arm& arm, const Dcj& dcj, int reach) {
    const Rise own = history_.branch(arm.branch).rise(arm.side, dcj);
    const double rise = weights_.of(own);
    if (reach > 0 && history_.problem().is_ancestor(arm.other) && own.events >= 0)
        if (const auto there = echo(arm, dcj)) {
            const std::size_t before = steps_.size();
            const double beyond = spread(arm.other, arm.branch, *there, reach - 1, rise);
            if (beyond < rise || (beyond == rise && random_.below(2))) return beyond;
            steps_.resize(before);
        }
    return rise;
}

double JointDcj::spread(int ancestor, int from, const Dcj& dcj, int reach, double most) {
    const Node& node = history_.problem().nodes[ancestor];
    steps_.emplace_back(ancestor, dcj);
    double total = 0;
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
    if (total - habits.most() <= most) total += habits.rise(ancestor, dcj);
    if (total > most && !history_.misshapen(ancestor)) return total;
    return total + weights_.of(history_.shape_rise(ancestor, dcj));
}

}  // namespace dcjilp::ancestry
