#include "distance/bounds/master.h"

#include <cmath>
#include <set>
#include <utility>

#include "distance/bounds/zero_half.h"

namespace dcjilp {
namespace {

// Whether the family may have a range of pairs that ends below what is possible.
bool is_capped(const Family& family) {
    return family.least < family.most && family.most < family.possible();
}

}  // namespace

Master::Master(const Graph& graph, const Rewards& rewards, const ChoiceTable& table,
               const Restriction& restriction, Packing& packing)
    : graph_(graph),
      rewards_(rewards),
      table_(table),
      restriction_(restriction),
      packing_(packing),
      option_rows_(table.size(), -1) {
    lp_.primal_weight = packing.primal_weight;
    add_shared_rows();
    add_cut_rows();
    for (const Option& option : packing.options) add_option(option);
    add_extras();
    first_walk_ = lp_.columns();
    for (const Column& column : packing.columns) add_column(column);
}

void Master::add_shared_rows() {
    const auto add = [&](int limit, bool exact, float first_guess = 0) {
        const bool warm = !packing_.duals.empty();
        lp_.add_row(float(limit), warm ? packing_.duals[lp_.rows()] : first_guess, exact);
    };
    for (int e = 0; e < graph_.extremities(); ++e) {
        const int fate = restriction_.fates[e >> 1];
        add(1, fate == UNMATCHED || fate == VANISHED, tuning::columns.first_price);
    }
    // Three rows a family say how many copies of each genome are left over.
    family_rows_ = lp_.rows();
    for (const Family& family : graph_.families) {
        const int first = family.count(0), second = family.count(1);
        if (graph_.model == Model::exemplar && !family.shared())
            add(first + second - 1, true), add(1, true);
        else if (family.least == family.most)
            add(first - family.least, true), add(second - family.least, true);
        else add(first - family.least, false), add(first - second, true);
        add(is_capped(family) ? family.most - first : 0, false);
    }
    circle_rows_ = lp_.rows();
    std::vector<int> size(graph_.circles, 0);
    for (int circle : graph_.circle)
        if (circle >= 0) ++size[circle];
    for (int copies : size) add(copies, false), add(1, false);
    mixed_rows_ = lp_.rows();
    if (rewards_.coupled)
        for (int indel : {0, 1})
            for (int telomere : {0, 1}) add(graph_.fixed.mixed[telomere][indel], false, 0.5f);
    shared_rows_ = lp_.rows();
}

void Master::add_cut_rows() {
    if (packing_.cuts.empty()) return;
    cuts_ = CutIndex(graph_, shared_rows_);
    weights_.assign(packing_.cuts.size(), 0);
    for (const Cut& cut : packing_.cuts) {
        float limit = 0;
        for (int row : cut.rows) limit += lp_.limit[row];
        lp_.add_row(std::floor(limit / 2), cut.dual);
        cuts_.add(cut);
    }
}

void Master::weigh(int cut, int amount) {
    if (weights_[cut] == 0) weighed_.push_back(cut);
    weights_[cut] += amount;
}

void Master::add_cut_entries() {
    for (int cut : weighed_)
        if (const int half = std::exchange(weights_[cut], 0) >> 1)
            lp_.add_entry(shared_rows_ + cut, half);
    weighed_.clear();
}

void Master::add_option(const Option& option) {
    const auto [copy, fate] = option.choice;
    option_rows_[table_.of(option.choice)] = lp_.rows();
    for (int head : {0, 1}) {
        if (!head || fate != VANISHED) lp_.add_entry(lp_.add_row(0, option.price[head]), -1);
        lp_.add_entry(2 * copy + head);
        if (fate >= 0) lp_.add_entry(2 * fate + head);
    }
    if (fate < 0) {
        const Family& family = graph_.family_of(copy);
        const int row = family_rows_ + 3 * graph_.family[copy], side = graph_.side[copy];
        if (graph_.may_keep(copy)) lp_.add_entry(row + (fate == UNMATCHED));
        else if (family.least == family.most) lp_.add_entry(row + side);
        else if (side == 0) lp_.add_entry(row), lp_.add_entry(row + 1);
        else lp_.add_entry(row + 1, -1);
        if (side == 0 && is_capped(family)) lp_.add_entry(row + 2, -1);
        if (const int circle = graph_.circle[copy]; circle >= 0 && !graph_.saves(circle, fate))
            lp_.add_entry(circle_rows_ + 2 * circle);
    }
    if (!packing_.cuts.empty()) {
        for (std::size_t k = lp_.begin.back(); k < lp_.entries.size(); ++k)
            if (const auto [row, coefficient] = lp_.entries[k]; row < shared_rows_)
                for (int cut : cuts_.with_row(row)) weigh(cut, coefficient);
        for (int head = 0; head < 2 - (fate == VANISHED); ++head)
            cuts_.weigh({2 * copy + head, fate}, [&](int cut, int amount) { weigh(cut, -amount); });
        add_cut_entries();
    }
    lp_.end_column(0, option.value);
    ceilings_.push_back(1);
}

void Master::add_extras() {
    packing_.extras.resize(graph_.circles + 2 * rewards_.coupled, 0);
    int extra = 0;
    const auto add = [&](int row, float worth, float ceiling) {
        lp_.add_entry(row), lp_.add_entry(row + 1);
        lp_.end_column(worth, packing_.extras[extra++]);
        ceilings_.push_back(ceiling);
    };
    for (int circle = 0; circle < graph_.circles; ++circle) add(circle_rows_ + 2 * circle, 2, 1);
    if (!rewards_.coupled) return;
    const auto telomeres = std::count(graph_.link.begin(), graph_.link.end(), end_link(END_A));
    for (int indel : {0, 1})
        add(mixed_rows_ + 2 * indel, 1, float(telomeres + graph_.fixed.mixed[0][indel]));
}

void Master::add_column(const Column& column) {
    const Walk& walk = column.walk;
    float worth = float(rewards_.of(walk));
    for (const auto [e, fate] : walk.steps) {
        cuts_.weigh({e, fate}, [&](int cut, int amount) { weigh(cut, amount); });
        if (const int row = row_of({e >> 1, fate}); row >= 0) {
            lp_.add_entry(row + (fate != VANISHED && (e & 1)));
            continue;
        }
        lp_.add_entry(e), lp_.add_entry(graph_.cross(e, fate));
        if (!packing_.tilts.empty() && table_.tabled(graph_.family[e >> 1]))
            worth -= (e & 1 ? 1 : -1) * packing_.tilts[table_.of({e >> 1, fate})];
    }
    const auto [one, other] = std::minmax(walk.ends[0], walk.ends[1]);
    if (one != CYCLE && one <= END_B && other >= END_a)
        lp_.add_entry(mixed_rows_ + 2 * (other - END_a) + one, -1);
    add_cut_entries();
    lp_.end_column(worth, column.value);
}

Solved Master::solve(int iterations, double tolerance, Team& team, const Stop& stop) {
    const Solved solved = dcjilp::solve(lp_, iterations, tolerance, team, stop);
    packing_.primal_weight = lp_.primal_weight;
    packing_.duals.assign(lp_.dual.begin(), lp_.dual.begin() + shared_rows_);
    int column = 0, row = shared_rows_;
    for (Cut& cut : packing_.cuts) cut.dual = lp_.dual[row++];
    for (Option& option : packing_.options) {
        option.value = lp_.value[column++];
        option.price[0] = lp_.dual[row++];
        if (option.choice.fate != VANISHED) option.price[1] = lp_.dual[row++];
    }
    for (float& extra : packing_.extras) extra = lp_.value[column++];
    for (std::size_t k = 0; k < packing_.columns.size(); ++k)
        packing_.columns[k].value = lp_.value[first_walk_ + k];
    return solved;
}

std::vector<unsigned> Master::columns_with(const std::vector<unsigned>& removed) const {
    std::vector<unsigned> bits(lp_.columns(), 0);
    for (std::size_t k = 0; k < packing_.options.size(); ++k)
        bits[k] = removed[table_.of(packing_.options[k].choice)];
    for (std::size_t k = 0; k < packing_.columns.size(); ++k)
        for (const auto [e, fate] : packing_.columns[k].walk.steps)
            if (const int place = table_.of({e >> 1, fate}); place != ChoiceTable::untabled)
                bits[first_walk_ + k] |= removed[place];
    return bits;
}

double Master::paid(double margin) const {
    double sum = lp_.dual_objective() + margin * graph_.extremities();
    for (int column = 0; column < static_cast<int>(ceilings_.size()); ++column)
        sum += ceilings_[column] * std::max(0.0, lp_.reduced_worth(column));
    return sum;
}

void Master::price_implicit_pairs(Prices& prices) const {
    const Fates& fates = restriction_.fates;
    for (int copy = 0; copy < graph_.copies(); ++copy) {
        if (graph_.side[copy] || !prices.tabled(2 * copy)) continue;
        const Family& family = graph_.family_of(copy);
        for (int partner = family.begin[1]; partner < family.begin[2]; ++partner) {
            if (fates[copy] != partner && (fates[copy] != OPEN || fates[partner] != OPEN)) continue;
            const Choice pair{copy, partner};
            const auto [tail, head] = packing_.tilted_prices(prices.base, pair, table_.of(pair));
            prices.set(pair, 0, tail);
            prices.set(pair, 1, head);
        }
    }
    for (const Choice& choice : restriction_.banned)
        for (int head : {0, 1})
            if (choice.fate >= 0 && prices.tabled(2 * choice.copy))
                prices.set(choice, head, Prices::banned);
}

void Master::price_options(double margin, Prices& prices) const {
    for (const Option& option : packing_.options) {
        const int fate = option.choice.fate, edges = fate == VANISHED ? 1 : 2;
        const double extra = margin * (fate == UNMATCHED ? 1 : 2);
        for (int head = 0; head < edges; ++head)
            prices.set(option.choice, head, on_grid(option.price[head] + extra));
    }
}

Prices Master::prices(double margin) const {
    std::vector<float> base(graph_.extremities());
    for (int e = 0; e < graph_.extremities(); ++e) {
        const int fate = restriction_.fates[e >> 1];
        base[e] = fate == OPEN || fate >= 0 ? on_grid(lp_.dual[e] + margin) : Prices::banned;
    }
    Prices prices(graph_, table_, std::move(base));
    price_implicit_pairs(prices);
    price_options(margin, prices);
    prices.price_round_trips(graph_);

    if (!packing_.cuts.empty()) prices.cuts = CutIndex(graph_, shared_rows_);
    for (const Cut& cut : packing_.cuts)
        if (cut.dual > 0) prices.cuts.add(cut), prices.cut_prices.push_back(cut.dual);

    std::copy_n(&rewards_.path[0][0], 16, &prices.path[0][0]);
    if (rewards_.coupled)
        for (int indel : {0, 1})
            for (int telomere : {0, 1})
                prices.path[telomere][END_a + indel] = prices.path[END_a + indel][telomere] =
                    -on_grid(-lp_.dual[mixed_rows_ + 2 * indel + telomere]);
    for (const auto& worths : prices.path)
        for (float worth : worths) prices.most_worth = std::max(prices.most_worth, worth);
    return prices;
}

std::vector<Cut> Master::separate() const {
    std::vector<char> usable(lp_.rows(), true);
    std::fill(usable.begin() + circle_rows_, usable.begin() + shared_rows_ + packing_.cuts.size(),
              false);
    std::vector<std::vector<int>> options_in(lp_.rows());
    for (int option = 0; option < static_cast<int>(packing_.options.size()); ++option)
        if (lp_.value[option] > negligible)
            for (int k = lp_.begin[option]; k < lp_.begin[option + 1]; ++k)
                options_in[lp_.entries[k].row].push_back(option);

    std::vector<Cut> cuts;
    for (const std::vector<int>& rows : violated_row_sets(
             lp_, usable,
             std::max(tuning::cuts.least_a_round, graph_.copies() / tuning::cuts.copies_a_cut))) {
        const auto has = [&](int row) {
            return int(std::binary_search(rows.begin(), rows.end(), row));
        };
        Cut& cut = cuts.emplace_back();
        std::set<int> touched;
        for (int row : rows) {
            if (row < shared_rows_) cut.rows.push_back(row);
            touched.insert(options_in[row].begin(), options_in[row].end());
        }
        for (int option : touched) {
            const auto [copy, fate] = packing_.options[option].choice;
            for (int head = 0; head < 2 - (fate == VANISHED); ++head) {
                const int e = 2 * copy + head, by_default = has(e) + has(graph_.cross(e, fate));
                const int wanted = has(row_of({copy, fate}) + head);
                if (wanted != by_default)
                    cut.adjustments.push_back({{e, fate}, wanted - by_default});
            }
        }
    }
    return cuts;
}

}  // namespace dcjilp
