#include "distance/bounds/pdhg.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/lanes.h"
#include "distance/bounds/saddle.h"
#include "distance/tuning.h"

namespace dcjilp {
namespace {

// One side's point. `next` is the latest step's result, and the only feasible one.
struct Iterate {
    Iterate(const Side& layout, int parts)
        : side(layout), next(side.start), at(next), anchor(next), ahead(next), slope(next) {
        // Each part gets as many entries, with a slice's own numbers counted as some more.
        const auto work_before = [&](int slice) {
            return side.begin[slice] + std::int64_t{tuning::lp.slice_work} * slice;
        };
        for (int slice = 0, part = 0; part <= parts; ++part) {
            while (work_before(slice) * parts < work_before(side.slices()) * part) ++slice;
            first_slice.push_back(slice);
        }
    }

    // The square of the distance from `next`, in the norm that the steps define.
    double norm_from(const std::vector<float>& other) const {
        return sum(
            [&](int i) { return (next[i] - other[i]) * (next[i] - other[i]) / side.scale[i]; });
    }

    // What the slopes say that this side's errors cost the objective.
    double error() const {
        constexpr float typical = tuning::lp.typical_size;
        return typical * sum([&](int i) {
                   // Without a branch, so that the compiler may use vectors.
                   const bool can_move = int{slope[i] > 0} | int{side.floor[i] < 0};
                   return std::abs(slope[i]) * std::max(std::abs(next[i]), typical * can_move);
               });
    }

    // In an order that leaves the compiler free to use vectors.
    template <typename Term>
    double sum(Term term) const {
        float sums[Side::width] = {};
        for (int i = 0; i < side.size(); i += Side::width)
            for (int k = 0; k < Side::width; ++k) sums[k] += term(i + k);
        return std::accumulate(sums, sums + Side::width, 0.0);
    }

    void restart() { at = anchor = ahead = next; }

    const Side& side;
    std::vector<float> next, at, anchor;
    std::vector<float> ahead;  // `next`, and as far again from where it came
    std::vector<float> slope;
    std::vector<int> first_slice;  // by part
};

// The slopes of one slice. Compilers do not find the vectors in the plain version.
inline void add_slice(const int* other, const std::int16_t* coefficient, int entries,
                      const float* point, const float* offset, float* slope) {
#if DCJILP_VECTOR_BYTES == 32
    using Shorts = std::int16_t __attribute__((vector_size(16)));
    using Ints = int __attribute__((vector_size(32)));
    Lanes::Vector sums;
    std::memcpy(&sums, offset, sizeof sums);
    for (const int *at = other, *end = other + entries; at < end; at += Side::width) {
        Shorts factors;
        std::memcpy(&factors, coefficient + (at - other), sizeof factors);
        const Lanes::Vector gathered = {point[at[0]], point[at[1]], point[at[2]], point[at[3]],
                                        point[at[4]], point[at[5]], point[at[6]], point[at[7]]};
        sums += gathered *
                __builtin_convertvector(__builtin_convertvector(factors, Ints), Lanes::Vector);
    }
#else
    float sums[Side::width];
    std::memcpy(&sums, offset, sizeof sums);
    for (int entry = 0; entry < entries; entry += Side::width)
        for (int k = 0; k < Side::width; ++k)
            sums[k] += coefficient[entry + k] * point[other[entry + k]];
#endif
    std::memcpy(slope, &sums, sizeof sums);
}

// The pointers come as arguments, as only there do compilers trust that they do not overlap.
inline void move(int count, float length, float weight, const float* __restrict slope,
                 const float* __restrict scale, const float* __restrict floor,
                 const float* __restrict anchor, float* __restrict at, float* __restrict next,
                 float* __restrict ahead) {
    for (int i = 0; i < count; ++i) {
        const float free = at[i] + length * scale[i] * slope[i];
        next[i] = free > floor[i] ? free : floor[i];
        ahead[i] = 2 * next[i] - at[i];
        at[i] = weight * ahead[i] + (1 - weight) * anchor[i];
    }
}

// A step of `length` against the other side's `point`. Then `weight` of the way from the anchor.
DCJILP_VECTORISED void step_part(Iterate& x, const float* point, float length, float weight,
                                 int part) {
    const Side& side = x.side;
    const int first = x.first_slice[part], last = x.first_slice[part + 1];
    for (int slice = first; slice < last; ++slice) {
        const int begin = side.begin[slice], i = Side::width * slice;
        add_slice(side.other.data() + begin, side.coefficient.data() + begin,
                  side.begin[slice + 1] - begin, point, &side.offset[i], &x.slope[i]);
    }
    const int i = Side::width * first;
    move(Side::width * (last - first), length, weight, x.slope.data() + i, side.scale.data() + i,
         side.floor.data() + i, x.anchor.data() + i, x.at.data() + i, x.next.data() + i,
         x.ahead.data() + i);
}

class Solver {
public:
    Solver(LinearProgram& lp, Team& team)
        : lp_(lp),
          team_(team),
          saddle_(lp),
          parts_(std::clamp<int>(saddle_.work() / tuning::lp.work_a_thread, 1, team.size())),
          x_(saddle_.values, parts_),
          y_(saddle_.duals, parts_) {}

    Solved run(int iterations, double tolerance, const Stop& stop) {
        const auto& tuned = tuning::lp;
        double first_residual = 0, last_residual = 0, error = 0;
        for (int count = 1, since_restart = 1; count <= iterations; ++count, ++since_restart) {
            const bool looks = since_restart == 1 || since_restart % tuned.check_every == 0;
            const double residual = step(1, float(since_restart) / float(since_restart + 1), looks);
            if (!looks && count < iterations) continue;
            const bool last = count == iterations || stop.reached();
            if (since_restart == 1) first_residual = residual;
            const bool stale =
                residual <= tuned.sufficient * first_residual ||
                since_restart >= tuned.artificial * count ||
                (residual <= tuned.necessary * first_residual && residual > last_residual);
            last_residual = residual;
            if (!last && (since_restart == 1 || !stale)) continue;
            if (!last) reweigh();
            error = restart(), since_restart = 0;
            if (last || error <= tolerance) break;
        }
        for (int k = 0; k < lp_.columns(); ++k) lp_.value[k] = x_.next[saddle_.values.place[k]];
        for (int k = 0; k < lp_.rows(); ++k) lp_.dual[k] = y_.next[saddle_.duals.place[k]];
        return {error, (steps_ + tuned.layout_iterations) * saddle_.work()};
    }

private:
    // Returns the length of the step, if it `looks`.
    double step(float length, float weight, bool looks) {
        const float ratio = lp_.primal_weight;
        team_.each(parts_,
                   [&](int part) { step_part(x_, y_.at.data(), length / ratio, weight, part); });
        team_.each(parts_,
                   [&](int part) { step_part(y_, x_.ahead.data(), length * ratio, weight, part); });
        ++steps_;
        return looks ? std::sqrt(ratio * x_.norm_from(x_.ahead) + y_.norm_from(y_.ahead) / ratio)
                     : 0;
    }

    void reweigh() {
        const auto& tuned = tuning::lp;
        const double moved = x_.norm_from(x_.anchor), priced = y_.norm_from(y_.anchor);
        if (std::min(moved, priced) < tuned.least_move) return;
        const double ratio = std::sqrt(priced / moved) / lp_.primal_weight;
        lp_.primal_weight =
            std::clamp(lp_.primal_weight * float(std::pow(ratio, tuned.weight_smoothing)),
                       tuned.least_weight, tuned.most_weight);
    }

    // Anchors at the latest point, and returns its error.
    double restart() {
        x_.restart(), y_.restart();
        step(0, 1, false);
        return x_.error() + y_.error();
    }

    LinearProgram& lp_;
    Team& team_;
    const Saddle saddle_;
    const int parts_;
    Iterate x_, y_;
    std::int64_t steps_ = 0;
};

}  // namespace

Solved solve(LinearProgram& lp, int iterations, double tolerance, Team& team, const Stop& stop) {
    return Solver(lp, team).run(iterations, tolerance, stop);
}

}  // namespace dcjilp
