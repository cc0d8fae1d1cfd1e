#include "distance/exemplars/ascent.h"

#include <cmath>

#include "common/lanes.h"
#include "distance/tuning.h"

namespace dcjilp {
namespace {

// A number in one program, or in several side by side. Vectors go by reference, as the way to pass
// them differs between the versions of a vectorised function.
struct One {
    float v;

    // A comparison would be compiled to a branch, which no processor could predict.
    void add_price_to(float& twice) const { twice += v + std::abs(v); }
    static void raise(float& x, float floor) { x = std::max(x, floor); }
    static void lower(float& x, float ceiling) { x = std::min(x, ceiling); }
};

struct alignas(sizeof(Lanes::Vector)) Several {
    using Vector = Lanes::Vector;
    Vector v;

    void add_price_to(Vector& twice) const { twice += v > -v ? v + v : Vector{}; }
    static void raise(Vector& x, const Vector& floor) { x = x > floor ? x : floor; }
    static void lower(Vector& x, const Vector& ceiling) { x = x < ceiling ? x : ceiling; }
};

// A row's `force` is its price, plus the stiffness times its overload. Each step moves a variable
// to where the positive forces on it balance its worth, and each pass makes those the new prices.
// Variables are kept times the stiffness.
template <typename Cell>
class Ascent {
public:
    using Number = decltype(Cell::v);
    static constexpr int lanes = sizeof(Cell) / sizeof(float);

    Ascent(const Picks& picks, const PickLp& lp, const std::vector<unsigned>& shut, float stiffness)
        : picks_(picks),
          stiffness_(stiffness),
          prices_(lp.prices.size()),
          shares_(lp.shares.size()),
          caps_(lp.shares.size()) {
        for (std::size_t row = 0; row < prices_.size(); ++row)
            prices_[row].v = lp.prices[row] - Number{};
        forces_ = prices_;
        for (int copy = 0; copy < picks.graph.copies(); ++copy) forces_[copy].v -= stiffness;
        forces_[picks.idle_row].v -= 1e9f;
        start_picks(lp, shut);
        for (int indel : {0, 1}) {
            mixed_[indel].v = stiffness * lp.most_mixed[indel] - Number{};
            for (int telomere : {0, 1})
                forces_[picks.mixed_row(telomere, indel)].v +=
                    stiffness * float(picks.graph.fixed.mixed[telomere][indel]) - mixed_[indel].v;
        }
        blocks_.reserve(lp.columns.all.size() / block + 2);
        rows_.reserve(2 * lp.columns.entries());
        lay_out(lp.columns, shut, false);
        busy_blocks_ = blocks_.size();
        lay_out(lp.columns, shut, true);
    }

    void pass(int number) {
        if (number > 0) update_prices();
        move_picks(number);
        move_mixed();
        constexpr int idle_every =
            lanes > 1 ? tuning::ascending.probe_idle_every : tuning::ascending.idle_every;
        move_walks(number % idle_every == 0 ? blocks_.size() : busy_blocks_);
    }

    // The augmented Lagrangian.
    void objective(float* by_lane) const {
        Number sum = -mixed_[0].v - mixed_[1].v;
        for (const Block& walks : blocks_)
            for (int k = 0; k < block; ++k) sum += walks.worth[k].v * walks.value[k].v;
        for (std::size_t row = 0; row < prices_.size(); ++row) {
            Number twice{};
            forces_[row].add_price_to(twice);
            sum -= 0.5f * (0.5f * twice - prices_[row].v) * (0.5f * twice + prices_[row].v);
        }
        sum /= stiffness_;
        std::memcpy(by_lane, &sum, sizeof sum);
    }

    const std::vector<Cell>& prices() const { return prices_; }

    void write_values(PickLp& lp) const {
        for (const Block& walks : blocks_)
            for (int k = 0; k < walks.count; ++k)
                lp.columns.all[walks.column[k]].value = walks.value[k].v / stiffness_;
        for (std::size_t p = 0; p < shares_.size(); ++p) lp.shares[p] = shares_[p].v / stiffness_;
        for (int indel : {0, 1}) lp.most_mixed[indel] = mixed_[indel].v / stiffness_;
    }

private:
    // Walks move a few at a time, as the next would otherwise wait for each one's forces.
    static constexpr int block = 4;
    struct Block {
        Cell value[block], worth[block];
        int column[block], count, length;
        float step;
    };

    // `amount` in the lanes whose bit is clear, and 0 in the others.
    static void fill_open(Cell& cell, unsigned shut, float amount) {
        cell.v = amount - Number{};
        if (shut == 0) return;
        float by_lane[lanes];
        for (int lane = 0; lane < lanes; ++lane) by_lane[lane] = shut >> lane & 1 ? 0 : amount;
        std::memcpy(&cell, by_lane, sizeof cell);
    }

    void start_picks(const PickLp& lp, const std::vector<unsigned>& shut) {
        constexpr float trace = 1e-6f;  // in case all of a family's share was on shut picks
        for (int family = 0; family < picks_.families(); ++family) {
            Number sum{};
            for (int p = picks_.first[family]; p < picks_.first[family + 1]; ++p) {
                fill_open(caps_[p], shut[picks_.all[p].opens[0]], stiffness_);
                sum += shares_[p].v = caps_[p].v * (lp.shares[p] + trace);
            }
            for (int p = picks_.first[family]; p < picks_.first[family + 1]; ++p)
                open(p, shares_[p].v *= stiffness_ / sum);
        }
    }

    void lay_out(const WalkColumns& columns, const std::vector<unsigned>& shut, bool idle) {
        const std::size_t first = blocks_.size();
        for (int number = 0; number < static_cast<int>(columns.all.size()); ++number) {
            const auto& column = columns.all[number];
            if ((column.loss > tuning::ascending.idle_loss) != idle) continue;
            if (blocks_.size() == first || blocks_.back().count == block) blocks_.emplace_back();
            Block& walks = blocks_.back();
            walks.column[walks.count++] = number, walks.length = column.length;
        }
        for (std::size_t b = first; b < blocks_.size(); ++b) {
            Block& walks = blocks_[b];
            walks.step = 1 / float(walks.length);
            const std::size_t begin = rows_.size();
            rows_.resize(begin + block * walks.length, picks_.idle_row);
            for (int k = 0; k < walks.count; ++k) {
                const auto& column = columns.all[walks.column[k]];
                const Picks::Row* const rows = columns.rows_of(column);
                unsigned bits = 0;
                for (int i = 0; i < column.length; ++i) {
                    rows_[begin + block * i + k] = rows[i];
                    if constexpr (lanes > 1) bits |= shut[rows[i]];
                }
                fill_open(walks.worth[k], bits, column.worth);
                if (column.value == 0) continue;
                fill_open(walks.value[k], bits, stiffness_ * column.value);
                for (int i = 0; i < column.length; ++i) forces_[rows[i]].v += walks.value[k].v;
            }
        }
    }

    void open(int p, const Number& by) {
        const Picks::Pick& pick = picks_.all[p];
        for (int k : {0, 1}) forces_[pick.opens[k]].v -= by, forces_[pick.closes[k]].v += by;
    }

    void update_prices() {
        for (std::size_t row = 0; row < prices_.size(); ++row) {
            Number twice{};
            forces_[row].add_price_to(twice);
            forces_[row].v += 0.5f * twice - prices_[row].v;
            prices_[row].v = 0.5f * twice;
        }
    }

    // Each pick trades with one other of its family, and with another in the next pass.
    void move_picks(int pass) {
        for (int family = 0; family < picks_.families(); ++family) {
            const int first = picks_.first[family], count = picks_.first[family + 1] - first;
            if (count == 2) trade(first, first + 1);
            if (count <= 2) continue;
            const int apart = 1 + pass % (count / 2);
            for (int k = 0; k < count; ++k)
                trade(first + k, first + k + apart - (k + apart < count ? 0 : count));
        }
    }

    void trade(int to, int from) {
        constexpr float rows_moved = 6;  // between two picks that share a copy
        Number gain{}, loss{};
        for (int k : {0, 1}) {
            forces_[picks_.all[to].opens[k]].add_price_to(gain);
            forces_[picks_.all[to].closes[k]].add_price_to(loss);
            forces_[picks_.all[from].opens[k]].add_price_to(loss);
            forces_[picks_.all[from].closes[k]].add_price_to(gain);
        }
        Number by = (gain - loss) * (0.5f / rows_moved), back = shares_[to].v;
        Cell::lower(back, caps_[from].v), Cell::raise(by, -back);
        Cell::lower(by, caps_[to].v), Cell::lower(by, shares_[from].v);
        shares_[to].v += by, shares_[from].v -= by;
        open(to, by), open(from, -by);
    }

    void move_mixed() {
        for (int indel : {0, 1}) {
            Number twice{};
            for (int telomere : {0, 1})
                forces_[picks_.mixed_row(telomere, indel)].add_price_to(twice);
            const Number by = 0.25f * twice - 0.5f;
            mixed_[indel].v += by;
            for (int telomere : {0, 1}) forces_[picks_.mixed_row(telomere, indel)].v -= by;
        }
    }

    void move_walks(std::size_t blocks) {
        Cell* const forces = forces_.data();
        const Picks::Row* rows = rows_.data();
        for (std::size_t b = 0; b < blocks; ++b) {
            Block& walks = blocks_[b];
            const Picks::Row* const end = rows + block * walks.length;
            Number by[block] = {};
            for (const Picks::Row* row = rows; row < end; row += block)
                for (int k = 0; k < block; ++k) forces[row[k]].add_price_to(by[k]);
            for (int k = 0; k < block; ++k) {
                by[k] = walks.step * (walks.worth[k].v - 0.5f * by[k]);
                Cell::raise(by[k], -walks.value[k].v);
                walks.value[k].v += by[k];
            }
            for (; rows < end; rows += block)
                for (int k = 0; k < block; ++k) forces[rows[k]].v += by[k];
        }
    }

    const Picks& picks_;
    const float stiffness_;
    std::vector<Cell> prices_, forces_;  // by row
    std::vector<Cell> shares_, caps_;    // by pick
    Cell mixed_[2];
    std::vector<Block> blocks_;  // first those that every pass moves
    std::size_t busy_blocks_ = 0;
    std::vector<Picks::Row> rows_;  // of each block's walks in turn, padded with the idle row
};

// Prices circle round their limit, so the answer is their mean over the later passes.
DCJILP_VECTORISED void run_one(Ascent<One>& ascent, int passes, std::vector<float>& mean) {
    const int first = (passes - 1) / 2;
    for (int pass = 0; pass < passes; ++pass) {
        ascent.pass(pass);
        if (pass < first) continue;
        const float weight = 1 / float(pass - first + 1);
        for (std::size_t row = 0; row < mean.size(); ++row)
            mean[row] += weight * (ascent.prices()[row].v - mean[row]);
    }
}

DCJILP_VECTORISED void run_several(Ascent<Several>& ascent, int passes) {
    for (int pass = 0; pass < passes; ++pass) ascent.pass(pass);
}

}  // namespace

double ascend(const Picks& picks, PickLp& lp, int passes, float stiffness) {
    Ascent<One> ascent(picks, lp, lp.shut, stiffness);
    run_one(ascent, passes, lp.prices);
    ascent.write_values(lp);
    float objective;
    ascent.objective(&objective);
    return objective;
}

int ascent_lanes() { return Ascent<Several>::lanes; }

std::vector<double> ascend_side_by_side(const Picks& picks, const PickLp& lp,
                                        const std::vector<unsigned>& shut, int passes,
                                        float stiffness) {
    Ascent<Several> ascent(picks, lp, shut, stiffness);
    run_several(ascent, passes);
    float objectives[Ascent<Several>::lanes];
    ascent.objective(objectives);
    return {std::begin(objectives), std::end(objectives)};
}

}  // namespace dcjilp
