// The cycles and paths of two matchings on the same vertices, as a label on each vertex.
#pragma once

#include <cstdint>
#include <vector>

namespace dcjilp::ancestry {

// Two vertices lie on one walk if their labels differ in the last bit at most. That bit tells
// which way the walk runs through the vertex.
class Walks {
public:
    static constexpr int CYCLE = 0, NONE = 1;  // beside the ends of paths, which are negative

    explicit Walks(int vertices) : label_(vertices, -1), end_(2 * vertices, NONE) {}

    // Labels the walk through `start`, and returns its length. A negative entry ends a path.
    template <typename One>
    int trace(const One& one, const std::vector<int>& other, int start) {
        int length = 0;
        const int along = 2 * start, against = along + 1;
        const int ahead = follow(one, other, start, along, length);
        end_[along] = ahead < 0 ? ahead : CYCLE;
        end_[against] = ahead < 0 ? follow(one, other, other[start], against, length) : CYCLE;
        return length;
    }

    void unlabel(int vertex) { label_[vertex] = -1; }
    bool labelled(int vertex) const { return label_[vertex] >= 0; }
    // A retired walk is about to change, and has been taken out of its owner's counts.
    void retire(int vertex) { end_[label_[vertex]] = end_[label_[vertex] ^ 1] = NONE; }
    bool live(int vertex) const { return labelled(vertex) && ahead(vertex) != NONE; }

    int id(int vertex) const { return label_[vertex] >> 1; }
    bool together(int u, int v) const { return id(u) == id(v); }
    // Whether joining the two would close off a cycle.
    bool facing(int u, int v) const { return (label_[u] ^ label_[v]) == 1; }

    // Where the walk ends when it leaves `vertex` by the first matching, and by the second.
    int ahead(int vertex) const { return end_[label_[vertex]]; }
    int behind(int vertex) const { return end_[label_[vertex] ^ 1]; }

private:
    template <typename One>
    int follow(const One& one, const std::vector<int>& other, int start, int label, int& length) {
        int at = start;
        while (at >= 0) {
            label_[at] = label, ++length;
            if ((at = one[at]) < 0) break;
            label_[at] = label ^ 1, ++length;
            if ((at = other[at]) == start) break;
        }
        return at;
    }

    std::vector<int> label_;
    std::vector<std::int16_t> end_;  // by label
};

}  // namespace dcjilp::ancestry
