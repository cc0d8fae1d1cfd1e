// The open nodes of the search, in a bucket queue by bound.
#pragma once

#include <map>
#include <memory>

#include "distance/bounds/packing.h"
#include "distance/exemplars/program.h"

namespace dcjilp {

struct Node {
    Restriction restriction;
    std::shared_ptr<const Packing> packing;  // the parent's, to start from
    int bound = 0;
    int depth = 0;
    int rounds = 0;  // of column generation, so far
    bool relaxed = false;
    bool needs_cuts = false;                          // whether a round of them has gained much
    std::optional<double> before_cuts = {};           // the estimate when they were last added
    std::shared_ptr<const PickProgram> program = {};  // if set, `packing` is the root's
    std::optional<double> estimate = {};              // of that program

    std::size_t bytes() const {
        const std::size_t own = sizeof(Node) + sizeof(int) * restriction.fates.size() +
                                sizeof(Choice) * restriction.banned.size();
        if (program) return own + program->bytes();
        return own + (packing ? packing->bytes() : 0);
    }
};

class Frontier {
public:
    explicit Frontier(std::size_t memory) : memory_(memory) {}

    bool empty() const { return buckets_.empty(); }
    bool full() const { return bytes_ > memory_; }
    int least_bound() const { return buckets_.begin()->first; }

    void push(Node node) {
        const std::size_t bytes = node.bytes();
        bytes_ += bytes;
        buckets_[node.bound].push_back({std::move(node), bytes, ++pushed_});
    }

    // The newest node of the least bound or, once memory is short, the newest of all. That is
    // depth first, which adds no more than one node a level.
    Node pop() {
        auto bucket = buckets_.begin();
        if (full())
            bucket = std::max_element(buckets_.begin(), buckets_.end(), [](auto& x, auto& y) {
                return x.second.back().order < y.second.back().order;
            });
        else prefer_estimate(bucket->second);
        Entry entry = std::move(bucket->second.back());
        bucket->second.pop_back();
        if (bucket->second.empty()) buckets_.erase(bucket);
        bytes_ -= entry.bytes;
        return std::move(entry.node);
    }

    void drop_from(int bound) {
        for (auto at = buckets_.lower_bound(bound); at != buckets_.end(); at = buckets_.erase(at))
            for (const Entry& entry : at->second) bytes_ -= entry.bytes;
    }

private:
    struct Entry {
        Node node;
        std::size_t bytes;
        std::uint64_t order;
    };

    // When a dive has ended, the next starts from the best estimate. Its neighbours may be as
    // barren.
    void prefer_estimate(std::vector<Entry>& bucket) const {
        if (!bucket.back().node.estimate || bucket.back().order == pushed_) return;
        const auto best = std::min_element(bucket.begin(), bucket.end(), [](auto& x, auto& y) {
            return x.node.estimate < y.node.estimate;
        });
        std::rotate(best, best + 1, bucket.end());
    }

    const std::size_t memory_;
    std::map<int, std::vector<Entry>> buckets_;
    std::size_t bytes_ = 0;
    std::uint64_t pushed_ = 0;
};

}  // namespace dcjilp
