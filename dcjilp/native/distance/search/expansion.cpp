#include "distance/search/expansion.h"

#include <cmath>

#include "distance/bounds/counting.h"
#include "distance/graph/reduce.h"
#include "distance/graph/score.h"
#include "distance/graph/split.h"

namespace dcjilp {

std::vector<Node> Search::Expansion::run() {
    if (const Outcome outcome = simplify(); outcome != Outcome::open)
        return outcome == Outcome::pruned ? std::vector<Node>{} : std::vector{node_};
    if (node_.depth > 0 && open_.copies() < search_.settings_.relax_from)
        return branch(std::nullopt);

    if (node_.depth == 0 && node_.relaxed && !search_.exemplars_ && prefers_picks())
        search_.exemplars_ = std::make_unique<Exemplars>(graph_);
    if (search_.exemplars_) return run_on_picks();

    Packing packing = node_.packing ? *node_.packing : Packing{};
    packing.tables = search_.settings_.tables;
    Relaxation relaxation(graph_, node_.restriction, std::move(packing));
    if (!node_.packing) relaxation.add_walks(walks_of(graph_, search_.solution()));
    const bool first_visit = !node_.relaxed;
    const Outcome outcome = relax(relaxation);
    if (outcome != Outcome::pruned && search_.settings_.heuristics &&
        node_.depth % tuning::nodes.rounding_every == 0)
        round_solution(relaxation);

    // The root rests once it is relaxed, as the caller may want its bound alone.
    const bool branching = outcome == Outcome::open && relaxation.bound() <= search_.cutoff() &&
                           !(node_.depth == 0 && first_visit);
    std::optional<Choice> choice;
    std::vector<Choice> costly;
    if (branching) {
        costly = relaxation.too_costly(search_.cutoff());
        const double room =
            std::max(tuning::branching.least_room, search_.cutoff() - relaxation.estimate());
        choice =
            search_.branching_.choose(graph_, node_.restriction, open_, relaxation, room, stop_);
    }
    book(relaxation);
    if (outcome == Outcome::pruned && node_.depth > 0) return {};
    node_.packing = std::make_shared<const Packing>(relaxation.release());
    if (!branching) return {node_};
    node_.restriction.banned.insert(node_.restriction.banned.end(), costly.begin(), costly.end());
    return branch(choice);
}

// Reduces the node, and solves every component that has come apart from the largest.
Search::Expansion::Outcome Search::Expansion::simplify() {
    while (true) {
        std::optional<Graph> open = node_.restriction.propagate(graph_);
        if (!open) return Outcome::pruned;
        open_ = std::move(*open);
        if (open_.copies() == 0) {
            search_.offer(node_.restriction.fates);
            return Outcome::pruned;
        }
        node_.bound = std::max(node_.bound, counting_bound(open_));
        if (node_.bound >= search_.upper()) return Outcome::pruned;

        std::vector<Graph> parts = split(open_).components;
        if (parts.size() == 1) return Outcome::open;
        for (std::size_t k = 1; k < parts.size(); ++k) {
            for (int& copy : parts[k].origin) copy = open_.origin[copy];
            Search aside(std::move(parts[k]), search_.settings_);
            aside.run(stop_, 1, Search::unlimited);
            if (!aside.solved()) return Outcome::unfinished;
            lift(aside.graph(), aside.solution(), node_.restriction.fates);
        }
    }
}

// Takes a bound in half units, with a margin for rounding errors. Returns whether the node's rose.
bool Search::Expansion::raise_bound(double halves) {
    const double whole = std::ceil(std::min(halves - 1e-4, 2.0 * search_.upper()) / 2);
    if (!(whole > node_.bound)) return false;
    node_.bound = static_cast<int>(whole);
    return true;
}

// Generates columns until the node is pruned, or more of them would not change what is done.
Search::Expansion::Outcome Search::Expansion::relax(Relaxation& relaxation) {
    const auto& tuned = tuning::nodes;
    const bool root = node_.depth == 0;
    const int most_rounds = root ? tuned.root_rounds : tuned.rounds;
    for (int round = 0; round < tuned.rounds_a_visit; ++round) {
        const double tolerance = std::clamp(tuned.tolerance_share * relaxation.packing().excess,
                                            tuned.least_tolerance, tuned.most_tolerance);
        if (!relaxation.round({root ? tuned.root_iterations : tuned.iterations, tolerance}, team_,
                              stop_))
            return Outcome::unfinished;
        ++node_.rounds;
        book(relaxation);
        const bool raised = raise_bound(relaxation.bound());
        if (root) search_.raise_lower(std::min(node_.bound, search_.upper()));
        if (node_.bound >= search_.upper()) return Outcome::pruned;

        // Far from a proof, the aim is the next whole bound, which the other nodes must reach too.
        const bool near = search_.upper() - search_.lower() <= tuned.near_gap;
        if (!near && !root && raised) return Outcome::unfinished;
        const double short_by =
            (near || root ? search_.cutoff() : 2.0 * node_.bound) - relaxation.estimate();
        const double enough = root ? std::clamp(tuned.root_doubt_share * short_by,
                                                tuned.least_root_doubt, tuned.most_root_doubt)
                                   : std::max(tuned.least_doubt, tuned.doubt_share * short_by);
        if (node_.rounds < most_rounds) {
            if (root && tighten(relaxation, short_by)) continue;
            if (relaxation.doubt() >= enough) continue;
        }
        node_.relaxed = true;
        return Outcome::open;
    }
    return Outcome::unfinished;
}

// Adds cuts for as long as they close a fair part of what is missing. Below the root they cost
// more than the nodes that they save. The program of the picks has none, so there one round only
// tells whether the gap comes from many separate places.
bool Search::Expansion::tighten(Relaxation& relaxation, double short_by) {
    if (node_.relaxed || short_by <= 0 || relaxation.doubt() > tuning::cuts.settled) return false;
    if (node_.before_cuts) {
        const double gain = relaxation.estimate() - *node_.before_cuts;
        node_.needs_cuts |= gain >= tuning::exemplars.paying_cuts;
        if (gain <= tuning::cuts.paying * short_by || prefers_picks()) return false;
    }
    node_.before_cuts = relaxation.estimate();
    return relaxation.add_cuts();
}

void Search::Expansion::book(Relaxation& relaxation) {
    search_.book_bound(relaxation.take_work(),
                       node_.depth == 0 ? relaxation.bound() : -Prices::banned);
}

void Search::Expansion::round_solution(const Relaxation& relaxation) {
    std::vector<Choice> preferred;
    std::vector<Relaxation::Share> shares = relaxation.shares();
    std::stable_sort(shares.begin(), shares.end(),
                     [](const auto& x, const auto& y) { return x.value() > y.value(); });
    for (const auto& share : shares) preferred.push_back(share.choice);
    polish(preferred, tuning::annealing.polish_moves);
}

// Takes the choices that the relaxation likes best, and anneals the result.
void Search::Expansion::polish(const std::vector<Choice>& preferred, int moves_a_copy) {
    const auto& tuned = tuning::annealing;
    // From the root's solution, a run finds what takes ten times as long from any other start.
    const int gap = std::clamp(search_.upper() - search_.lower(), 1, tuned.most_polished_gap);
    const std::int64_t moves = moves_a_copy * (node_.depth == 0 ? gap : 1);
    Fates rounded = complete(graph_, preferred);
    Cooling cooling = plain_cooling(graph_, moves * graph_.copies(), true);
    if (node_.depth == 0 && gap > tuning::nodes.near_gap && suits_sifting(rounded))
        cooling.moves /= tuning::sifting.fewer_polish_moves, cooling.sifting = true;
    Annealer annealer(graph_, search_.guide_, std::move(rounded), cooling,
                      mix(search_.settings_.seed) ^ mix(search_.nodes_ + node_.rounds));
    while (!annealer.finished() && annealer.best_distance() > search_.lower() && !stop_.reached())
        annealer.run(tuned.work_a_turn, search_.lower());
    search_.offer(annealer.best());
}

void Search::Expansion::count_branching() {
    ++search_.nodes_;
    search_.book_bound(tuning::nodes.copy_work * graph_.copies(), 2.0 * (search_.lower() - 1));
}

std::vector<Node> Search::Expansion::branch(std::optional<Choice> choice) {
    if (!choice) {
        node_.restriction.sort_bans();
        const std::vector<int> options = node_.restriction.options(open_, 0);
        if (options.empty()) return {};
        choice = Choice{open_.origin[0], options[0]};
    }
    count_branching();
    auto [made, banned] = children(node_.restriction, open_, *choice);
    return {{std::move(banned), node_.packing, node_.bound, node_.depth + 1},
            {std::move(made), node_.packing, node_.bound, node_.depth + 1}};
}

}  // namespace dcjilp
