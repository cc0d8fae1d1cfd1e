// A step of the search under `exemplar`, once the program of the picks has taken over from the
// root.
#include <numeric>

#include "distance/search/expansion.h"

namespace dcjilp {
namespace {

// Trades idle walks for those of the pool, and solves again.
double refresh(PickProgram& program, int passes, float stiffness) {
    program.drop(tuning::pool.idle_loss);
    program.recall(tuning::pool.near_loss, tuning::pool.near_walks);
    return program.solve(passes, stiffness);
}

}  // namespace

std::vector<Node> Search::Expansion::run_on_picks() {
    PickProgram program = node_.program ? *node_.program : first_program();
    program.restrict(node_.restriction.fates);
    double estimate = 0;
    const Outcome outcome = relax(program, estimate);
    program.remember();
    std::optional<Vanishing> vanishing;
    if (outcome == Outcome::open) {
        if (search_.settings_.heuristics && node_.depth % tuning::nodes.rounding_every == 0)
            round_solution(program);
        const double room = std::max(tuning::branching.least_room, search_.cutoff() - estimate);
        vanishing = search_.exemplars_->branching.choose(open_, program, estimate, room);
    }
    search_.book_bound(program.take_work(), -Prices::banned);
    if (outcome == Outcome::pruned) return {};
    program.drop(tuning::pool.idle_loss);
    node_.program = std::make_shared<const PickProgram>(std::move(program));
    node_.estimate = estimate;
    if (!vanishing) return {node_};

    count_branching();
    ++node_.depth;
    std::vector<Node> both{node_, node_};
    for (int child : {0, 1})
        for (int copy : (*vanishing)[child]) both[child].restriction.fates[copy] = VANISHED;
    return both;
}

PickProgram Search::Expansion::first_program() const {
    std::vector<Walk> walks;
    for (const Column& column : node_.packing->columns) walks.push_back(column.walk);
    return PickProgram(search_.exemplars_->space, walks);
}

// Aims at the next whole bound. Pricing is most of the work, and proves nothing unless the estimate
// is above that, so other nodes mostly do with the pool.
Search::Expansion::Outcome Search::Expansion::relax(PickProgram& program, double& estimate) {
    const auto& tuned = tuning::pick_nodes;
    const auto& ascent = tuning::ascending;
    const double aim = 2.0 * node_.bound;
    estimate = program.solve(ascent.passes, ascent.stiff);
    for (int k = 0; k < tuning::pool.recalls; ++k)
        estimate = refresh(program, ascent.passes, ascent.stiff);

    const int least_rounds =
        node_.program ? node_.depth % tuned.pricing_every == 0 : tuned.first_rounds;
    for (int round = 0; round < tuned.rounds; ++round) {
        bool proving = estimate > aim + tuned.promising + tuned.less_hope_a_round * round;
        if (proving) {
            program.solve(ascent.proof_passes, ascent.soft);
            estimate = refresh(program, ascent.proof_passes, ascent.soft);
            proving = estimate > aim + tuned.still_promising;
        }
        if (!proving && round >= least_rounds) break;
        const std::optional<double> bound =
            program.price(proving ? tuned.proof_margin : tuned.margin, node_.packing->steps, stop_);
        if (!bound) return Outcome::unfinished;
        if (raise_bound(*bound))
            return node_.bound >= search_.upper() ? Outcome::pruned : Outcome::unfinished;
        estimate = program.solve(ascent.passes, ascent.soft);
    }
    return Outcome::open;
}

void Search::Expansion::round_solution(const PickProgram& program) {
    const std::vector<float>& shares = program.shares();
    std::vector<int> order(shares.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int x, int y) { return shares[x] > shares[y]; });
    std::vector<Choice> preferred;
    for (int pick : order) preferred.push_back(search_.exemplars_->space.picks.all[pick].choice);
    polish(preferred, tuning::exemplars.polish_moves);
}

}  // namespace dcjilp
