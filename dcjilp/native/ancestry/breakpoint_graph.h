// The cycles and paths of a branch, as a label on each vertex.
#pragma once

#include "ancestry/problem.h"

namespace dcjilp::ancestry {

constexpr int CYCLE = END_b + 1;  // where a walk ends that has no `End`

// All that a move asks of a vertex, in a quarter of a cache line. A walk's size counts the pairs
// that it crosses. It only steers the search, so it may stop at LONGEST.
struct Vertex {
    static constexpr int BITS = 13, LONGEST = (1 << BITS) - 1;

    int link, cross;  // within its genome, and over to the other; a negative one ends a path
    // Two vertices lie on one walk if their labels differ in the last bit at most. That bit tells
    // which way the walk runs through the vertex.
    int label;
    unsigned size : BITS, size_ahead : BITS;
    unsigned ahead : 3, behind : 3;  // where the walk ends when it leaves by `cross`, and by `link`

    bool on_path() const { return ahead != CYCLE; }
    bool together(const Vertex& other) const { return (label ^ other.label) >> 1 == 0; }
    // Whether joining the two would close off a cycle.
    bool facing(const Vertex& other) const { return (label ^ other.label) == 1; }
};

class BreakpointGraph {
public:
    explicit BreakpointGraph(int vertices)
        : vertices_(vertices, {NONE, NONE, NONE, 0, 0, CYCLE, CYCLE}) {}

    const Vertex& operator[](int vertex) const { return vertices_[vertex]; }
    Vertex& operator[](int vertex) { return vertices_[vertex]; }

    // Labels the walk through `start`, and returns the number of its vertices. It is followed both
    // ways at once, as each step has to wait for the last.
    int trace(int start) {
        Half ahead{start, steps_[0]}, behind{vertices_[start].link, steps_[1]};
        const auto met = [&] { return ahead.at >= 0 && ahead.at == behind.last; };
        behind.last = start;
        bool cycle = false;
        while (!cycle && (ahead.at >= 0 || behind.at >= 0)) {
            step(ahead);
            if (!(cycle = met())) step(behind), cycle = met();
        }
        const int total = ahead.size + behind.size;
        const int front = cycle ? CYCLE : end_of(ahead.at),
                  back = cycle ? CYCLE : end_of(behind.at);
        label(ahead, 2 * start, total, front, back);
        label(behind, 2 * start + 1, total, back, front);
        return ahead.vertices + behind.vertices;
    }

    // The vertices of the walk that leaves `start` by `cross`, up to so many pairs.
    template <typename Visit>
    void each_ahead(int start, int most, Visit visit) const {
        for (int at = start; at >= 0 && most > 0;) {
            visit(at), most -= pairs(at);
            if ((at = vertices_[at].cross) < 0) return;
            visit(at);
            if ((at = vertices_[at].link) == start) return;
        }
    }

    bool pairs(int vertex) const { return pairs(vertex, vertices_[vertex].cross); }

    void unlabel(int vertex) { vertices_[vertex].label = NONE; }
    bool labelled(int vertex) const { return vertices_[vertex].label >= 0; }
    // A retired walk is about to change, and has been taken out of its owner's counts.
    void retire(int vertex) { unlabel(first(vertex)); }
    bool live(int vertex) const { return labelled(vertex) && labelled(first(vertex)); }

private:
    // Of a walk. `steps` lists the vertices that it left by `cross`, and the last one led to
    // `last`.
    struct Half {
        Half(int start, std::vector<int>& room) : at(start), steps(room) { steps.clear(); }

        int at, last = NONE, size = 0, vertices = 0;
        std::vector<int>& steps;
    };

    int first(int vertex) const { return vertices_[vertex].label >> 1; }

    // A copy that vanishes is crossed from one of its extremities to the other.
    static bool pairs(int vertex, int across) { return across >= 0 && across != (vertex ^ 1); }

    void step(Half& half) const {
        if (half.at < 0) return;
        const int across = half.last = vertices_[half.at].cross;
        half.steps.push_back(half.at);
        half.size += pairs(half.at, across), half.vertices += 1 + (across >= 0);
        half.at = across < 0 ? across : vertices_[across].link;
    }

    void label(const Half& half, int label, int total, int ahead, int behind) {
        const int size = std::min(total, Vertex::LONGEST);
        const auto write = [&](Vertex& own, int as, int size_ahead, int one, int other) {
            own.label = as, own.size = size, own.size_ahead = std::min(size_ahead, size);
            own.ahead = one, own.behind = other;
        };
        int left = half.size;
        for (int vertex : half.steps) {
            const int across = vertices_[vertex].cross;
            write(vertices_[vertex], label, left, ahead, behind);
            left -= pairs(vertex, across);
            if (across >= 0) write(vertices_[across], label ^ 1, total - left, behind, ahead);
        }
    }

    std::vector<Vertex> vertices_;
    std::vector<int> steps_[2];  // room for the halves
};

}  // namespace dcjilp::ancestry
