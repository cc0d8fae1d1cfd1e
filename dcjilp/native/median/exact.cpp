#include "median/exact.h"

#include <climits>
#include <stdexcept>

#include "median/adequate.h"

namespace dcjilp::median {
namespace {

// What a path in two colours can still bring, beyond one half unit for each of its vertices.
// With these values no join raises the total, so it bounds every completion.
int worth(int one, int other) {
    if (Multigraph::colour_of(one) == Multigraph::colour_of(other)) return one != other;
    return Multigraph::in_input(one) + Multigraph::in_input(other) - 1;
}

}  // namespace

Exact::Exact(const Problem& problem)
    : genes_(problem.nodes[MEDIAN].genes()),
      graph_(regular_graph(problem)),
      walks_{Walks(2 * genes_), Walks(2 * genes_), Walks(2 * genes_)} {
    if (!plain(problem)) throw std::invalid_argument("the genomes differ in content");
    length_.fill(std::vector<int>(2 * genes_));
    shrink(graph_);
    root_ = graph_.joined().size();
    lower_ = 3 * genes_ - promise() / 4;
}

// Four times the most that the score can end below 3n: the triangle inequality for each two inputs.
int Exact::promise() {
    int total = 2 * graph_.halves() + 3 * graph_.size();
    for (int c = 0; c < 3; ++c) {
        Walks& walks = walks_[c];
        for (int k = 0; k < graph_.size(); ++k) walks.unlabel(graph_.vertex(k));
        for (int k = 0; k < graph_.size(); ++k) {
            const int u = graph_.vertex(k);
            if (walks.labelled(u)) continue;
            length_[c][u] = walks.trace(graph_.links()[c], graph_.links()[(c + 1) % 3], u);
            total += walks.ahead(u) == Walks::CYCLE ? 2 : worth(walks.ahead(u), walks.behind(u));
        }
    }
    return total;
}

// How much joining u and v would lower the promise that was computed last.
int Exact::loss(int u, int v) const {
    int total = 0;
    for (int c = 0; c < 3; ++c) {
        const Walks& walks = walks_[c];
        const int p = walks.ahead(u), q = walks.behind(u);
        // A telomere acts as a path of one vertex between two ends in the median.
        const int r = v < 0 ? Multigraph::median_end(c) : walks.ahead(v);
        const int s = v < 0 ? Multigraph::median_end((c + 1) % 3) : walks.behind(v);
        if (v >= 0 && walks.together(u, v)) total += walks.facing(u, v) ? 0 : 2;
        else if (p == Walks::CYCLE || r == Walks::CYCLE) total += 4;
        else total += 2 + worth(p, q) + worth(r, s) - worth(p, r) - worth(q, s);
    }
    return total;
}

// A vertex on short walks has few neighbours that cost little.
int Exact::tightest_vertex() const {
    Edge best{INT_MAX, 0};
    for (int k = 0; k < graph_.size(); ++k) {
        const int u = graph_.vertex(k);
        int length = 0;
        for (int c = 0; c < 3; ++c) length += length_[c][walks_[c].id(u)];
        best = std::min(best, {length, u});
    }
    return best.second;
}

// Appends the joins that lose no more than `slack`, the best one last.
void Exact::branch(int slack) {
    const std::size_t first = children_.size();
    const auto add = [&](int u, int v) {
        if (const int lost = loss(u, v); lost <= slack) children_.push_back({lost, u, v});
    };
    if (const auto square = find_square(graph_)) {
        add(square->u, square->one), add(square->u, square->other);
    } else {
        const int u = tightest_vertex();
        add(u, TELOMERE);
        for (int k = 0; k < graph_.size(); ++k)
            if (graph_.vertex(k) != u) add(u, graph_.vertex(k));
    }
    std::sort(children_.begin() + first, children_.end(),
              [](const Child& a, const Child& b) { return Edge{a.loss, a.v} > Edge{b.loss, b.v}; });
}

std::optional<Mates> Exact::run(int upper, std::int64_t work, const Stop& stop) {
    constexpr int work_between_checks = 10'000;
    for (std::int64_t next_check = work; lower_ < upper && (work -= graph_.size() + 1) > 0;) {
        if (work < next_check) {
            if (stop.reached()) break;
            next_check = work - work_between_checks;
        }
        const int slack = promise() - 4 * (3 * genes_ - lower_);
        if (slack >= 0 && graph_.size() == 0) {
            Mates mates(2 * genes_);
            for (const auto& [u, v] : graph_.joined())
                if (mates[u] = v; v >= 0) mates[v] = u;
            return mates;
        }
        frames_.push_back({graph_.joined().size(), children_.size()});
        if (slack >= 0) branch(slack);
        while (!frames_.empty() && frames_.back().children == children_.size()) frames_.pop_back();
        graph_.rewind(frames_.empty() ? root_ : frames_.back().joins);
        if (frames_.empty()) {
            ++lower_;
            continue;
        }
        graph_.join(children_.back().u, children_.back().v);
        children_.pop_back();
        shrink(graph_);
    }
    return std::nullopt;
}

}  // namespace dcjilp::median
