// Primal-dual hybrid gradient with diagonal steps (Pock and Chambolle, 2011), reflected Halpern
// averaging and restarts (Lu and Yang, 2024).
#include "distance/bounds/lp.h"

#include <cmath>
#include <limits>

#include "distance/tuning.h"

namespace dcjilp {

double LinearProgram::reduced_worth(int column) const {
    double sum = worth[column];
    for (int k = begin[column]; k < begin[column + 1]; ++k)
        sum -= double(entries[k].coefficient) * dual[entries[k].row];
    return sum;
}

double LinearProgram::dual_objective() const {
    double sum = 0;
    for (int row = 0; row < rows(); ++row) sum += double(limit[row]) * dual[row];
    return sum;
}

namespace {

// One side of the saddle point. `next` is the latest step's result, and the only feasible one.
struct Iterate {
    Iterate(std::vector<float>& result)
        : next(result), at(result), anchor(result), scale(result.size(), 0) {}

    double norm_from(const std::vector<float>& other) const {
        double sum = 0;
        for (std::size_t i = 0; i < next.size(); ++i)
            sum += double(next[i] - other[i]) * (next[i] - other[i]) / scale[i];
        return sum;
    }
    void average(float weight) {
        for (std::size_t i = 0; i < next.size(); ++i)
            at[i] = weight * (2 * next[i] - at[i]) + (1 - weight) * anchor[i];
    }
    void restart() { at = anchor = next; }

    std::vector<float>& next;
    std::vector<float> at, anchor, scale;
};

// How far from optimal the point is, in units of the objective.
double error(const LinearProgram& lp, std::vector<float>& activity) {
    std::fill(activity.begin(), activity.end(), 0.f);
    double sum = 0;
    for (int column = 0; column < lp.columns(); ++column) {
        const double reduced = lp.reduced_worth(column), value = lp.value[column];
        sum += reduced > 0 ? reduced * std::max(value, tuning::lp.typical_size) : -reduced * value;
        if (value == 0) continue;
        for (int k = lp.begin[column]; k < lp.begin[column + 1]; ++k)
            activity[lp.entries[k].row] += lp.entries[k].coefficient * float(value);
    }
    for (int row = 0; row < lp.rows(); ++row) {
        const double excess = activity[row] - lp.limit[row], price = std::abs(lp.dual[row]);
        sum += std::abs(excess) *
               (excess > 0 || lp.exact[row] ? std::max(price, tuning::lp.typical_size) : price);
    }
    return sum * tuning::lp.typical_size;
}

}  // namespace

double LinearProgram::solve(int iterations, double tolerance, const Stop& stop) {
    const auto& tuned = tuning::lp;
    constexpr double infinity = std::numeric_limits<double>::infinity();
    Iterate x(value), y(dual);
    for (int column = 0; column < columns(); ++column)
        for (int k = begin[column]; k < begin[column + 1]; ++k) {
            x.scale[column] += std::abs(entries[k].coefficient);
            y.scale[entries[k].row] += std::abs(entries[k].coefficient);
        }
    for (auto* scales : {&x.scale, &y.scale})
        for (float& scale : *scales) scale = tuned.step / std::max(scale, 1.f);
    std::vector<float> activity(rows()), floor(rows());
    for (int row = 0; row < rows(); ++row) floor[row] = exact[row] ? -1e30f : 0.f;

    double first_residual = infinity, last_residual = infinity;
    for (int step = 1, since_restart = 0; step <= iterations; ++step) {
        const float primal_step = 1 / primal_weight, dual_step = primal_weight;
        std::fill(activity.begin(), activity.end(), 0.f);
        const Entry* const all = entries.data();
        const float* const prices = y.at.data();
        for (int column = 0, n = columns(); column < n; ++column) {
            const Entry *first = all + begin[column], *last = all + begin[column + 1];
            float gain = worth[column];
            for (const Entry* e = first; e != last; ++e) gain -= e->coefficient * prices[e->row];
            const float next = std::max(0.f, x.at[column] + primal_step * x.scale[column] * gain);
            const float ahead = 2 * next - x.at[column];
            value[column] = next;
            if (std::abs(ahead) > 1e-9f)
                for (const Entry* e = first; e != last; ++e)
                    activity[e->row] += e->coefficient * ahead;
        }
        for (int row = 0, n = rows(); row < n; ++row)
            dual[row] = std::max(
                floor[row], y.at[row] + dual_step * y.scale[row] * (activity[row] - limit[row]));

        work += std::int64_t(entries.size()) + rows();
        ++since_restart;
        if (since_restart == 1 || since_restart % tuned.check_every == 0) {
            const double residual =
                std::sqrt(primal_weight * x.norm_from(x.at) + y.norm_from(y.at) / primal_weight);
            if (since_restart == 1) first_residual = residual;
            else if (residual <= tuned.sufficient * first_residual ||
                     since_restart >= tuned.artificial * step ||
                     (residual <= tuned.necessary * first_residual && residual > last_residual)) {
                if (error(*this, activity) <= tolerance) break;
                const double moved = x.norm_from(x.anchor), priced = y.norm_from(y.anchor);
                if (moved > 1e-10 && priced > 1e-10) {
                    const double ratio = std::sqrt(priced / moved) / primal_weight;
                    primal_weight =
                        std::clamp(primal_weight * float(std::pow(ratio, tuned.weight_smoothing)),
                                   tuned.least_weight, tuned.most_weight);
                }
                x.restart(), y.restart();
                since_restart = 0;
                continue;
            }
            last_residual = residual;
            if (stop.reached()) break;
        }
        const float weight = float(since_restart) / float(since_restart + 1);
        x.average(weight), y.average(weight);
    }
    return error(*this, activity);
}

}  // namespace dcjilp
