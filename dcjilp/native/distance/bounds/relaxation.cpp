#include "distance/bounds/relaxation.h"

#include <array>
#include <utility>

#include "distance/bounds/balance.h"
#include "distance/bounds/probe.h"

namespace dcjilp {
namespace {

template <typename T, typename Unwanted>
void erase_if(std::vector<T>& items, Unwanted unwanted) {
    items.erase(std::remove_if(items.begin(), items.end(), unwanted), items.end());
}

}  // namespace

Relaxation::Relaxation(const Graph& graph, const Restriction& restriction, Packing packing)
    : graph_(graph),
      restriction_(restriction),
      rewards_(graph),
      packing_(std::move(packing)),
      table_(graph, packing_.tables),
      order_(graph) {
    for (const Choice& choice : restriction.banned) banned_.insert(key_of(choice));
    add_leftover_options();
    erase_if(packing_.options, [&](const Option& option) { return !allowed(option.choice); });
    std::vector<Column> columns = std::exchange(packing_.columns, {});
    for (Column& column : columns)
        if (allowed(column.walk) && known_.insert(column.walk.hash(graph)).second)
            packing_.columns.push_back(std::move(column));
}

// Unlike a pair, these are never implicit: a fate without a variable would be a fate banned.
void Relaxation::add_leftover_options() {
    std::vector<std::array<bool, 2>> present(graph_.copies());
    for (const Option& option : packing_.options)
        if (const auto [copy, fate] = option.choice; fate < 0)
            present[copy][fate == VANISHED] = true;
    const auto add = [&](int copy, int fate) {
        if (!present[copy][fate == VANISHED])
            packing_.options.push_back(
                {{copy, fate}, 0, {tuning::columns.first_price, tuning::columns.first_price}});
    };
    for (int copy = 0; copy < graph_.copies(); ++copy) {
        if (graph_.may_leave(copy)) add(copy, graph_.leftover());
        if (graph_.may_keep(copy)) add(copy, UNMATCHED);
    }
}

bool Relaxation::allowed(const Walk& walk) const {
    return std::all_of(walk.steps.begin(), walk.steps.end(),
                       [&](Step step) { return allowed(Choice{step.e >> 1, step.fate}); });
}

bool Relaxation::allowed(Choice choice) const {
    const Fates& fates = restriction_.fates;
    if (fates[choice.copy] != OPEN) return fates[choice.copy] == choice.fate;
    return (choice.fate < 0 || fates[choice.fate] == OPEN) && !banned_.count(key_of(choice));
}

void Relaxation::add_walks(std::vector<Walk> walks) {
    std::size_t bytes = packing_.bytes();
    for (Walk& walk : walks) {
        if (bytes > tuning::columns.most_bytes) return;
        if (!allowed(walk) || !known_.insert(walk.hash(graph_)).second) continue;
        bytes += packing_.columns.emplace_back(Column{std::move(walk)}).bytes();
    }
}

std::vector<Relaxation::Share> Relaxation::sum_shares() const {
    std::vector<Share> shares;
    std::vector<int> tabled(table_.size(), -1);  // to the place among the shares
    std::unordered_map<std::uint64_t, int> untabled;
    for (const Column& column : packing_.columns) {
        if (column.value < tuning::columns.unused) continue;
        for (const auto [e, fate] : column.walk.steps) {
            const Choice choice{e >> 1, fate};
            const int number = table_.of(choice);
            int& place = number == ChoiceTable::untabled
                             ? untabled.emplace(key_of(choice), -1).first->second
                             : tabled[number];
            if (place < 0)
                place = static_cast<int>(shares.size()), shares.push_back({choice, {0, 0}});
            shares[place].flow[e & 1] += column.value;
            if (fate == VANISHED) shares[place].flow[~e & 1] += column.value;
        }
    }
    return shares;
}

// Gives variables to the implicit pairs of the copies whose head and tail disagree.
double Relaxation::add_options(const Master& master) {
    std::vector<float> load(graph_.copies(), 0);
    for (const auto& [choice, flow] : shares_) {
        if (choice.fate < 0) continue;
        load[choice.copy] += std::max(flow[0], flow[1]);
        load[choice.fate] += std::max(flow[0], flow[1]);
    }
    for (const Option& option : packing_.options)
        if (option.choice.fate < 0) load[option.choice.copy] += option.value;
    double disagreement = 0;
    for (const auto& [choice, flow] : shares_) {
        const auto [copy, fate] = choice;
        if (fate < 0 || !table_.tabled(graph_.family[copy]) || master.has_option(choice) ||
            std::abs(flow[0] - flow[1]) < tuning::columns.disagreement ||
            std::max(load[copy], load[fate]) < tuning::columns.overload)
            continue;
        const auto [tail, head] = packing_.tilted_prices(packing_.duals, choice, table_.of(choice));
        disagreement += std::abs(flow[0] - flow[1]);
        packing_.options.push_back({choice, (flow[0] + flow[1]) / 2, {tail, head}});
    }
    return disagreement;
}

// The linear program would leave such a pair's prices where its own walks just stop gaining, and
// others then gain. Balancing leaves them in the middle.
void Relaxation::drop_idle_options() {
    if (!packing_.cuts.empty()) return;  // they may rest on the variables
    for (Option& option : packing_.options)
        option.idle = option.value < tuning::columns.unused ? option.idle + 1 : 0;
    erase_if(packing_.options, [&](const Option& option) {
        return option.choice.fate >= 0 && option.idle > tuning::balancing.patience &&
               table_.balanced(graph_.family[option.choice.copy]);
    });
}

void Relaxation::drop_idle(const Master& master) {
    constexpr int patience = tuning::columns.patience;
    for (std::size_t k = 0; k < packing_.columns.size(); ++k) {
        Column& column = packing_.columns[k];
        column.idle = column.value < tuning::columns.unused &&
                              master.column_loss(int(k)) > tuning::columns.idle_loss
                          ? column.idle + 1
                          : 0;
        if (column.idle > patience) known_.erase(column.walk.hash(graph_));
    }
    erase_if(packing_.columns, [](const Column& column) { return column.idle > patience; });
    for (Cut& cut : packing_.cuts) cut.idle = cut.dual < tuning::cuts.idle_price ? cut.idle + 1 : 0;
    erase_if(packing_.cuts, [](const Cut& cut) { return cut.idle > tuning::cuts.patience; });
}

bool Relaxation::add_cuts() {
    const Master master(graph_, rewards_, table_, restriction_, packing_);
    std::vector<Cut> cuts = master.separate();
    work_ += tuning::cuts.entry_work * std::int64_t(master.lp().entries.size());
    std::move(cuts.begin(), cuts.end(), std::back_inserter(packing_.cuts));
    return !cuts.empty();
}

std::vector<double> Relaxation::probe(const std::vector<Restriction>& children, int iterations,
                                      const Stop& stop) {
    const Master master(graph_, rewards_, table_, restriction_, packing_);
    const Saddle saddle(master.lp());
    std::vector<double> gains;
    while (gains.size() < children.size() && !stop.reached()) {
        // The last lane removes nothing, and shows how far the iterations alone move the estimate.
        const int count = std::min<int>(Lanes::count - 1, children.size() - gains.size());
        std::vector<unsigned> removed(table_.size(), 0);
        for (int lane = 0; lane < count; ++lane)
            mark_ruled_out(graph_, table_, restriction_, children[gains.size() + lane], 1u << lane,
                           removed);
        const Lanes rewards =
            dcjilp::probe(saddle, packing_.primal_weight, master.columns_with(removed), iterations);
        for (int lane = 0; lane < count; ++lane)
            gains.push_back(rewards[Lanes::count - 1] - rewards[lane]);
        work_ += tuning::branching.lanes_work * iterations * saddle.work();
    }
    gains.resize(children.size(), 0);
    return gains;
}

bool Relaxation::round(const Effort& effort, Team& team, const Stop& stop) {
    const auto& tuned = tuning::columns;
    Master master(graph_, rewards_, table_, restriction_, packing_);
    const auto [error, lp_work] = master.solve(effort.iterations, effort.tolerance, team, stop);
    shares_ = sum_shares();  // they last: only walks without value are dropped or added below
    // A margin in proportion to the error favours short walks, and costs the bound little.
    const double unrest = packing_.excess / graph_.extremities();
    const double margin = std::min(tuned.most_margin, tuned.margin_share * unrest);
    Prices prices = master.prices(margin);
    if (unrest > tuning::balancing.from_unrest) {
        const bool early = packing_.rounds < tuning::balancing.trusting_rounds;
        const Balance how{
            master.option_rows(),
            early ? Prices::banned : float(tuning::balancing.trusted_unrest * unrest)};
        work_ += balance(graph_, table_, order_, how, prices, team, stop);
    }
    auto priced = price_walks(graph_, prices, order_, effort.steps ? effort.steps : packing_.steps,
                              team, stop);
    if (!priced) return false;

    prices_ = std::move(prices);
    bound_ = rewards_.constant - master.paid(margin) - priced->excess;
    estimate_ = rewards_.constant - master.lp().dual_objective();
    work_ += lp_work + priced->work;
    ++packing_.rounds;
    packing_.excess = priced->excess - priced->unproved + margin * graph_.extremities();
    option_losses_.clear();
    for (int k = 0; k < static_cast<int>(packing_.options.size()); ++k)
        option_losses_.emplace_back(packing_.options[k].choice, master.option_loss(k));

    keep_tilts(graph_, table_, prices_, packing_.tilts);
    const double disagreement = add_options(master);
    doubt_ =
        estimate_ - bound_ - priced->unproved + error + tuned.disagreement_doubt * disagreement;
    if (priced->unproved > std::max(tuning::pricing.worth_more_steps, packing_.excess))
        packing_.steps = std::min(2 * packing_.steps, tuning::pricing.most_steps);
    drop_idle(master);
    if (packing_.excess > tuning::balancing.dropping_unrest * graph_.extremities())
        drop_idle_options();
    add_walks(std::move(priced->walks));
    return true;
}

std::vector<Choice> Relaxation::too_costly(double total) const {
    std::vector<Choice> costly;
    for (const auto& [choice, loss] : option_losses_)
        if (bound_ + loss > total) costly.push_back(choice);
    return costly;
}

std::optional<std::vector<Walk>> Relaxation::walks_within(double total, std::size_t limit,
                                                          const Stop& stop) {
    if (prices_.base.empty())
        prices_ = Master(graph_, rewards_, table_, restriction_, packing_).prices(0);
    const double slack = std::clamp(total - bound_, 1e-6, Prices::banned / 100.0);
    return list_walks(graph_, prices_, order_, slack, limit, stop);
}

}  // namespace dcjilp
