// A genome for each ancestor and a pairing for each branch: the state that the searches change.
#pragma once

#include <tuple>

#include "ancestry/branch.h"
#include "ancestry/faults.h"
#include "ancestry/lift.h"

namespace dcjilp::ancestry {

// In the order of their rank. `excess` counts the chromosomes beyond the limits and any faults that
// they rule out, `misfit` the chromosomes off the typical numbers, and `breaks` the extremities
// whose neighbour changes along a branch. The `tangle` has no rank.
struct Cost {
    int excess = 0, score = 0, misfit = 0, breaks = 0, tangle = 0;

    Cost operator-(Cost other) const {
        return {excess - other.excess, score - other.score, misfit - other.misfit,
                breaks - other.breaks, tangle - other.tangle};
    }
    bool operator<(Cost other) const {
        return std::tie(excess, score, misfit, breaks) <
               std::tie(other.excess, other.score, other.misfit, other.breaks);
    }
};

// A change is any number of edits, then `rescore`, and then `commit` or `undo`. Counting
// chromosomes is the slow part, so `reshape` is apart, and may be skipped before an `undo`.
class History {
public:
    // Chromosomes are counted if the problem limits them or has a duplication, or if `shaped`.
    History(const Problem& problem, const Solution& start, bool shaped = false);
    History(const History&) = delete;  // its parts refer to each other

    const Problem& problem() const { return problem_; }
    const Mates& mates(int ancestor) const { return mates_[ancestor]; }
    const Branch& branch(int number) const { return branches_[number]; }
    Cost cost() const { return cost_; }
    Solution solution() const;

    // The DCJ that makes w the neighbour of u. It must be neither u nor its neighbour already.
    Dcj joining(int ancestor, int u, int w) const {
        return {u, mates_[ancestor][u], w, w < 0 ? TELOMERE : mates_[ancestor][w]};
    }
    // What the DCJ would add to the excess and the misfit. For the faults it is only a hope.
    Cost shape_rise(int ancestor, const Dcj& dcj) const {
        if (chromosomes_.empty()) return {};
        const Chromosomes& own = chromosomes_[ancestor];
        Cost rise = shape_cost(ancestor, own.after(dcj)) - shape_cost(ancestor, own.shape());
        if (!faults_.empty() && faults_[ancestor].count())
            rise.excess -= faults_[ancestor].hope(dcj);
        return rise;
    }
    // Otherwise no DCJ can lower its excess or misfit.
    bool misshapen(int ancestor) const { return Cost{} < shape_costs_[ancestor]; }
    Cost rise(int ancestor, const Dcj& dcj) const;

    // On two paths or more, an adjacency can gain from a DCJ with one that is nowhere near.
    bool loose(int ancestor, int e) const;
    // Where a DCJ could lower the ancestor's excess or misfit.
    std::vector<int> suspects(int ancestor) const;

    // What the DCJ would add to the branch. On a lift that is an estimate.
    int rise(const Arm& arm, const Dcj& dcj) const {
        const Branch& branch = branches_[arm.branch];
        return branch.kin().tracks(arm.side) > 1 ? LiftedDcj(branch, dcj).rise
                                                 : branch.rise(arm.side, dcj).events;
    }

    // The lift, if the ancestor has one, is left to `set_lifted`. The other edits see to it.
    void set_mate(int ancestor, int e, int mate);
    void set_lifted(int ancestor, int e, int mate);
    void apply(int ancestor, const Dcj& dcj);
    // A DCJ in the lift alone, between two tracks of one adjacency.
    void cross_over(int ancestor, const Dcj& dcj);
    void take_out(int ancestor, int gene);
    // Sets an absent gene, by this extremity, beside `left`. Both leave its fates to `Branch`.
    void put_in(int ancestor, int entry, int left);
    Branch& edit(int number);

    // Both return the rise in cost since the last commit, as far as it is known.
    Cost rescore();
    Cost reshape();
    const std::vector<int>& edited() const { return edited_; }  // branches, since the last commit
    bool changed() const {
        return !log_.empty() || std::any_of(edited_.begin(), edited_.end(),
                                            [&](int number) { return branches_[number].mark(); });
    }
    void commit();
    void undo();

private:
    struct Rejoined {
        int ancestor, e, old_mate;
    };

    void join(int ancestor, int e, int mate);
    void join_lifted(int ancestor, int e, int mate);

    Cost shape_cost(int ancestor, ChromosomeCounts shape) const {
        return {problem_.limits.excess(shape), 0, shape.distance(problem_.nodes[ancestor].typical)};
    }
    void count_branch(int number);
    void count_shape(int ancestor);
    void write_mate(int ancestor, int e, int mate);

    const Problem& problem_;
    std::vector<Mates> mates_;
    std::vector<Branch> branches_;
    std::vector<Chromosomes> chromosomes_;
    std::vector<Faults> faults_;
    std::vector<Cost> branch_costs_;  // as counted in `cost_`
    std::vector<Cost> shape_costs_;   // by ancestor, likewise
    Cost cost_, committed_;
    std::vector<Rejoined> log_, lift_log_;
    std::vector<int> edited_;
    std::vector<std::uint8_t> is_edited_;
    bool reshaped_ = false;
};

// Scores the ancestors, after forcing them within the limits and mending the fates.
Solution evaluate(const Problem& problem, Solution given);

}  // namespace dcjilp::ancestry
