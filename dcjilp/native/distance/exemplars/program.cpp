#include "distance/exemplars/program.h"

namespace dcjilp {
namespace {

// What the edges of a solution cost with this pick, over their cost if its whole family vanished.
double outlay(const Picks::Pick& pick, const std::vector<float>& prices) {
    return double(prices[pick.opens[0]]) + prices[pick.opens[1]] - prices[pick.closes[0]] -
           prices[pick.closes[1]];
}

// A price on the grid from 0 to `most`, whatever the solver has made of it.
float sound_price(double price, double most) {
    return price > 0 ? on_grid(std::min(price, most)) : 0;
}

}  // namespace

PickProgram::PickProgram(PickSpace& space, const std::vector<Walk>& walks) : space_(&space) {
    lp_.shares.assign(picks().all.size(), 1);
    lp_.prices.assign(picks().rows(), tuning::columns.first_price);
    lp_.prices[picks().idle_row] = 0;
    lp_.shut.assign(picks().rows(), 0);
    const Graph& graph = picks().graph;
    for (int copy = 0; copy < graph.copies(); ++copy)
        if (!graph.may_leave(copy)) lp_.shut[copy] = ~0u;
    lp_.columns.add(picks(), walks);
}

void PickProgram::restrict(const Fates& fates) {
    for (int copy = 0; copy < picks().graph.copies(); ++copy)
        if (fates[copy] == VANISHED) picks().shut_by_vanishing(copy, ~0u, lp_.shut);
    lp_.columns = lp_.columns.only([&](const WalkColumns::Column& column) {
        const Picks::Row* const rows = lp_.columns.rows_of(column);
        return std::none_of(rows, rows + column.length, [&](int row) { return lp_.shut[row]; });
    });
}

double PickProgram::estimate(double objective) const {
    double total = picks().rewards.constant - objective;
    if (picks().rewards.coupled)
        for (const auto& paths : picks().graph.fixed.mixed) total -= paths[0] + paths[1];
    return total;
}

double PickProgram::solve(int passes, float stiffness) {
    const double objective = ascend(picks(), lp_, passes, stiffness);
    for (auto& column : lp_.columns.all)
        column.loss = column.value > 0 ? 0 : lp_.columns.loss_at(lp_.prices, column);
    work_ += passes * std::int64_t(lp_.columns.entries() + lp_.prices.size());
    return estimate(objective);
}

std::vector<double> PickProgram::probe(const std::vector<std::vector<int>>& vanishing, int passes) {
    std::vector<double> estimates;
    while (estimates.size() < vanishing.size()) {
        const std::size_t first = estimates.size();
        const int count = std::min(ascent_lanes(), static_cast<int>(vanishing.size() - first));
        std::vector<unsigned> shut = lp_.shut;
        for (int lane = 0; lane < count; ++lane)
            for (int copy : vanishing[first + lane])
                picks().shut_by_vanishing(copy, 1u << lane, shut);
        const auto objectives =
            ascend_side_by_side(picks(), lp_, shut, passes, tuning::ascending.stiff);
        for (int lane = 0; lane < count; ++lane) estimates.push_back(estimate(objectives[lane]));
        work_ += tuning::pick_nodes.probe_work * passes *
                 std::int64_t(lp_.columns.entries() + lp_.prices.size());
    }
    return estimates;
}

void PickProgram::drop(float loss) {
    auto& all = lp_.columns.all;
    const auto useless = [&](const WalkColumns::Column& column) { return column.loss >= loss; };
    all.erase(std::remove_if(all.begin(), all.end(), useless), all.end());
}

void PickProgram::recall(float loss, std::size_t most) {
    std::vector<float> prices = lp_.prices;
    for (std::size_t row = 0; row < prices.size(); ++row)
        prices[row] += lp_.shut[row] ? Prices::banned : tuning::pool.step_loss;
    work_ += space_->pool.recall(prices, loss, most, lp_.columns);
}

std::size_t PickProgram::bytes() const {
    return lp_.columns.bytes() + sizeof(float) * (lp_.shares.size() + 2 * lp_.prices.size());
}

// The bound pays only for each family's dearest pick. So the edges that this one lacks can be made
// dearer for nothing, which rules out many walks that the program has never seen.
void PickProgram::spread_slack(std::vector<float>& prices) const {
    const auto& all = picks().all;
    for (int family = 0; family < picks().families(); ++family) {
        const int begin = picks().first[family], end = picks().first[family + 1];
        int dearest = -1;
        for (int p = begin; p < end; ++p)
            if (is_open(p) &&
                (dearest < 0 || outlay(all[p], prices) > outlay(all[dearest], prices)))
                dearest = p;
        const auto slack = [&](int p) {
            return float(outlay(all[dearest], prices) - outlay(all[p], prices));
        };
        for (const int copy : all[dearest].closes) {
            if (copy == picks().idle_row || lp_.shut[copy]) continue;
            float least = Prices::banned;
            for (int p = begin; p < end; ++p)
                if (is_open(p) && !all[p].keeps(copy)) least = std::min(least, slack(p));
            prices[copy] += least / 3;  // and a third to each edge of the other pick
        }
        for (int p = begin; p < end; ++p) {
            const float half = is_open(p) ? slack(p) / 2 : 0;
            for (const int row : all[p].opens) prices[row] += half;
        }
    }
}

// Prices the edges, and returns the most that those of a solution can cost together. That is summed
// from the prices as they are set, so that no error of the solver's can reach the bound.
double PickProgram::pay_for_edges(double margin, Prices& prices) const {
    std::vector<float> by_row = lp_.prices;
    for (float& price : by_row) price += float(margin);
    by_row[picks().idle_row] = 0;
    spread_slack(by_row);
    for (std::size_t row = 0; row < by_row.size(); ++row)
        by_row[row] = lp_.shut[row] ? 0 : sound_price(by_row[row], Rewards::cycle);

    double paid = 0;
    for (int copy = 0; copy < picks().graph.copies(); ++copy)
        if (!lp_.shut[copy]) paid += prices.vanished[copy] = by_row[copy];
    for (int family = 0; family < picks().families(); ++family) {
        double most = -Prices::banned;
        for (int p = picks().first[family]; p < picks().first[family + 1]; ++p) {
            if (!is_open(p)) continue;
            const Picks::Pick& pick = picks().all[p];
            for (int head : {0, 1}) prices.set(pick.choice, head, by_row[pick.opens[head]]);
            most = std::max(most, outlay(pick, by_row));
        }
        paid += most;
    }
    prices.price_round_trips(picks().graph);
    return paid;
}

// The lesser of two counts is at most any weighted mean of them. Returns the fixed paths' part.
double PickProgram::pay_for_paths(Prices& prices) const {
    std::copy_n(&picks().rewards.path[0][0], 16, &prices.path[0][0]);
    if (!picks().rewards.coupled) return 0;
    double paid = 0;
    for (int indel : {0, 1}) {
        const float lead =
            lp_.prices[picks().mixed_row(1, indel)] - lp_.prices[picks().mixed_row(0, indel)];
        const float first = sound_price(0.5 + lead / 2, 1);
        for (int telomere : {0, 1}) {
            const float weight = telomere == END_A ? first : 1 - first;
            prices.path[telomere][END_a + indel] = prices.path[END_a + indel][telomere] = weight;
            paid += double(weight) * picks().graph.fixed.mixed[telomere][indel];
        }
    }
    return paid;
}

std::optional<double> PickProgram::price(double margin, int steps, const Stop& stop) {
    const Graph& graph = picks().graph;
    Prices prices(graph, space_->table, std::vector<float>(graph.extremities(), 0));
    const double paid = pay_for_edges(margin, prices) + pay_for_paths(prices);
    Team alone;
    const auto priced = price_walks(graph, prices, space_->order, steps, alone, stop);
    if (!priced) return std::nullopt;
    work_ += priced->work;
    lp_.columns.add(picks(), priced->walks);
    return picks().rewards.constant - paid - priced->excess;
}

}  // namespace dcjilp
