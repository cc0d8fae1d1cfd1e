// The multiple breakpoint graph: one matching for each input on the extremities of the median.
#pragma once

#include <numeric>

#include "median/star.h"

namespace dcjilp::median {

class Multigraph {
public:
    using Links = std::array<std::vector<int>, 3>;  // by colour and vertex: a vertex, or an end

    // A path of one colour ends at a telomere of the median, or else within that input.
    static int median_end(int colour) { return -1 - 2 * colour; }
    static int input_end(int colour) { return -2 - 2 * colour; }
    static bool in_input(int end) { return (-1 - end) & 1; }
    static int colour_of(int end) { return (-1 - end) >> 1; }

    explicit Multigraph(Links links)
        : link_(std::move(links)), vertices_(link_[0].size()), size_(vertices_.size()) {
        std::iota(vertices_.begin(), vertices_.end(), 0);
        place_ = vertices_;
    }

    const Links& links() const { return link_; }
    const std::vector<Edge>& joined() const { return joined_; }

    // The vertices that have no neighbour in the median yet.
    int size() const { return size_; }
    int vertex(int k) const { return vertices_[k]; }
    bool open(int vertex) const { return place_[vertex] < size_; }

    // Two for each cycle closed so far, and one for each path between the two kinds of end.
    int halves() const { return halves_; }

    // Makes (u, v) an adjacency of the median and shrinks it away. v may be TELOMERE.
    void join(int u, int v) {
        joined_.emplace_back(u, v);
        for (int colour = 0; colour < 3; ++colour) {
            const auto [a, b] = beyond(colour, u, v);
            halves_ += worth(a, b, v);
            if (a >= 0 && a != v) link_[colour][a] = b;
            if (b >= 0 && b != u) link_[colour][b] = a;
        }
        for (int gone : {u, v}) {
            if (gone < 0) continue;
            const int last = vertices_[--size_];
            std::swap(vertices_[place_[gone]], vertices_[size_]);
            std::swap(place_[gone], place_[last]);
        }
    }

    // Takes back all but the first `kept` joins.
    void rewind(std::size_t kept) {
        for (; joined_.size() > kept; joined_.pop_back()) {
            const auto [u, v] = joined_.back();
            size_ += 1 + (v >= 0);
            for (int colour = 0; colour < 3; ++colour) {
                const auto [a, b] = beyond(colour, u, v);
                halves_ -= worth(a, b, v);
                if (a >= 0) link_[colour][a] = u;
                if (b >= 0) link_[colour][b] = v;
            }
        }
    }

private:
    Edge beyond(int colour, int u, int v) const {
        return {link_[colour][u], v < 0 ? median_end(colour) : link_[colour][v]};
    }
    static int worth(int a, int b, int v) { return a >= 0 ? 2 * (a == v) : b < 0 && a != b; }

    Links link_;
    std::vector<int> vertices_, place_;
    int size_, halves_ = 0;
    std::vector<Edge> joined_;
};

void require_star(const Problem& problem);

// Whether all four genomes have the same genes, once each, and none is a draft.
bool plain(const Problem& problem);

// The graph on the genes that all four have once. A link to any other gene is an end.
Multigraph regular_graph(const Problem& problem);

// The graph under the solution's pairings, with the genes that have no partner taken out.
Multigraph paired_graph(const Problem& problem, const Solution& solution);

}  // namespace dcjilp::median
