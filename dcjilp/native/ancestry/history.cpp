#include "ancestry/history.h"

#include <utility>

namespace dcjilp::ancestry {
namespace {

Branch open_branch(const Problem& problem, const std::vector<Mates>& mates, std::size_t number,
                   const Fates& wanted) {
    const Kinship& kin = problem.branches[number];
    const auto [first, second] = kin.node;
    const Mates& far = problem.is_ancestor(second) ? mates[second] : problem.nodes[second].mates;
    return {kin, problem.model, mates[first], far, wanted};
}

}  // namespace

History::History(const Problem& problem, const Solution& start, bool shaped)
    : problem_(problem),
      mates_(start.mates),
      branch_costs_(problem.branches.size()),
      shape_costs_(problem.ancestors),
      is_edited_(problem.branches.size()) {
    branches_.reserve(problem.branches.size());
    for (int number = 0; number < static_cast<int>(problem.branches.size()); ++number) {
        branches_.push_back(open_branch(problem, mates_, number, start.fates[number]));
        count_branch(number);
    }
    if (shaped || problem.limits.any() || problem.duplicated) {
        chromosomes_.reserve(problem.ancestors);
        for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor) {
            const Mates& mates = mates_[ancestor];
            const Chromosomes& own = chromosomes_.emplace_back(mates);
            if (problem.synteny)
                faults_.emplace_back(*problem.synteny, problem.nodes[ancestor], mates, own);
            count_shape(ancestor);
        }
    }
    committed_ = cost_;
}

Solution History::solution() const {
    Solution found{mates_, {}, {}, 0, cost_.breaks};
    for (std::size_t number = 0; number < branches_.size(); ++number) {
        const Branch& branch = branches_[number];
        const bool lifted = branch.kin().multiplicity > 1;
        const Fates& fates = found.fates.emplace_back(
            lifted ? straight_fates(branch, mates_[branch.kin().node[0]]) : branch.fates());
        found.score += found.distances.emplace_back(
            lifted ? open_branch(problem_, mates_, number, fates).distance() : branch.distance());
    }
    return found;
}

Cost History::rise(int ancestor, const Dcj& dcj) const {
    Cost total = shape_rise(ancestor, dcj);
    for (const Arm& arm : problem_.nodes[ancestor].arms) total.score += rise(arm, dcj);
    return total;
}

bool History::loose(int ancestor, int e) const {
    int paths = 0;
    for (const Arm& arm : problem_.nodes[ancestor].arms)
        paths += branches_[arm.branch].on_path(arm.side, e);
    return paths >= 2;
}

std::vector<int> History::suspects(int ancestor) const {
    if (!misshapen(ancestor)) return {};
    const Mates& mates = mates_[ancestor];
    std::vector<int> found = chromosomes_[ancestor].suspects(mates);
    if (!faults_.empty())
        for (int e = 0; e < static_cast<int>(mates.size()); ++e)
            if (faults_[ancestor].chimeric(e)) found.push_back(e);
    return found;
}

Branch& History::edit(int number) {
    if (!is_edited_[number]) is_edited_[number] = true, edited_.push_back(number);
    return branches_[number];
}

void History::write_mate(int ancestor, int e, int mate) {
    mates_[ancestor][e] = mate;
    const Node& node = problem_.nodes[ancestor];
    for (const Arm& arm : node.arms)
        if (arm.branch != node.lift) edit(arm.branch).set_mate(arm.side, e, mate);
}

void History::set_mate(int ancestor, int e, int mate) {
    log_.push_back({ancestor, e, mates_[ancestor][e]});
    write_mate(ancestor, e, mate);
}

void History::join(int ancestor, int e, int mate) {
    if (e >= 0) set_mate(ancestor, e, mate);
    if (mate >= 0) set_mate(ancestor, mate, e);
}

void History::set_lifted(int ancestor, int e, int mate) {
    Branch& lift = edit(problem_.nodes[ancestor].lift);
    lift_log_.push_back({ancestor, e, lift.mate(0, e)});
    lift.set_mate(0, e, mate);
}

void History::join_lifted(int ancestor, int e, int mate) {
    if (e >= 0) set_lifted(ancestor, e, mate);
    if (mate >= 0) set_lifted(ancestor, mate, e);
}

void History::cross_over(int ancestor, const Dcj& dcj) {
    join_lifted(ancestor, dcj.u, dcj.w), join_lifted(ancestor, dcj.v, dcj.x);
}

void History::apply(int ancestor, const Dcj& dcj) {
    if (const int lift = problem_.nodes[ancestor].lift; lift != NONE) {
        edit(lift).settle();  // an earlier DCJ of this change may have cut its walks
        const LiftedDcj lifted(branches_[lift], dcj);
        for (int track = 0; track < branches_[lift].kin().multiplicity; ++track)
            cross_over(ancestor, lifted.on_track[track]);
    }
    join(ancestor, dcj.u, dcj.w), join(ancestor, dcj.v, dcj.x);
}

void History::take_out(int ancestor, int gene) {
    const int tail = 2 * gene;
    join(ancestor, mates_[ancestor][tail], mates_[ancestor][tail + 1]);
    for (int e : {tail, tail + 1}) set_mate(ancestor, e, ABSENT);
    if (problem_.nodes[ancestor].lift == NONE) return;
    const Branch& lift = branches_[problem_.nodes[ancestor].lift];
    for (int track = 0; track < lift.kin().multiplicity; ++track) {
        const int e = lift.on_track(track, tail);
        join_lifted(ancestor, lift.mate(0, e), lift.mate(0, e + 1));
    }
}

void History::put_in(int ancestor, int entry, int left) {
    const int right = left < 0 ? TELOMERE : mates_[ancestor][left];
    join(ancestor, entry, left), join(ancestor, entry ^ 1, right);
    if (problem_.nodes[ancestor].lift == NONE) return;
    const Branch& lift = branches_[problem_.nodes[ancestor].lift];
    for (int track = 0; track < lift.kin().multiplicity; ++track) {
        const int e = lift.on_track(track, entry), before = lift.on_track(track, left);
        const int after = left < 0 ? TELOMERE : lift.mate(0, before);
        join_lifted(ancestor, e, before), join_lifted(ancestor, e ^ 1, after);
    }
}

void History::count_branch(int number) {
    const Branch& branch = branches_[number];
    const Cost now{0, branch.distance(), 0, branch.breaks(), branch.tangle()};
    cost_ = cost_ - (std::exchange(branch_costs_[number], now) - now);
}

Cost History::rescore() {
    for (int number : edited_) branches_[number].settle(), count_branch(number);
    return cost_ - committed_;
}

void History::count_shape(int ancestor) {
    Cost now = shape_cost(ancestor, chromosomes_[ancestor].shape());
    if (!faults_.empty()) now.excess += faults_[ancestor].count();
    // Where no circle can stay, it does not matter how its tracks run.
    if (const int lift = problem_.nodes[ancestor].lift;
        lift != NONE && problem_.limits.circles != 0 && chromosomes_[ancestor].shape().circular)
        now.score = twists(branches_[lift], mates_[ancestor]);
    cost_ = cost_ - (std::exchange(shape_costs_[ancestor], now) - now);
}

Cost History::reshape() {
    if (!chromosomes_.empty()) {
        if (!faults_.empty())
            for (const Rejoined& at : log_) faults_[at.ancestor].touch(at.e);
        for (const Rejoined& at : log_) chromosomes_[at.ancestor].touch(at.e);
        for (const Rejoined& at : log_) chromosomes_[at.ancestor].trace(mates_[at.ancestor], at.e);
        if (!faults_.empty())
            for (const Rejoined& at : log_) faults_[at.ancestor].judge(at.e);
        for (const Rejoined& at : log_) count_shape(at.ancestor);
        if (log_.empty() && !lift_log_.empty()) count_shape(lift_log_.front().ancestor);
    }
    reshaped_ = true;
    return cost_ - committed_;
}

void History::commit() {
    for (int number : edited_) branches_[number].commit(), is_edited_[number] = false;
    edited_.clear(), log_.clear(), lift_log_.clear();
    committed_ = cost_, reshaped_ = false;
}

void History::undo() {
    for (auto at = log_.rbegin(); at != log_.rend(); ++at)
        write_mate(at->ancestor, at->e, at->old_mate);
    for (auto at = lift_log_.rbegin(); at != lift_log_.rend(); ++at)
        branches_[problem_.nodes[at->ancestor].lift].set_mate(0, at->e, at->old_mate);
    for (int number : edited_) branches_[number].undo(0);
    rescore();
    if (reshaped_) reshape();
    commit();
}

Solution evaluate(const Problem& problem, Solution given) {
    for (Mates& mates : given.mates) force_within(problem.limits, mates);
    if (problem.synteny)
        for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor)
            force_syntenic(*problem.synteny, problem.nodes[ancestor], given.mates[ancestor]);
    // A branch at a time, as a whole History takes ten times the memory of a solution.
    given.distances.clear(), given.score = given.breaks = 0;
    for (std::size_t number = 0; number < problem.branches.size(); ++number) {
        const Branch branch = open_branch(problem, given.mates, number, given.fates[number]);
        given.fates[number] = branch.fates();
        given.distances.push_back(branch.distance());
        given.score += branch.distance(), given.breaks += branch.breaks();
    }
    return given;
}

}  // namespace dcjilp::ancestry
