// Shortest ways to finish a walk, when a copy may be given two fates on the way.
#pragma once

#include "common/lanes.h"
#include "distance/bounds/prices.h"

namespace dcjilp {

// A cycle is looked for from the first of its links in this order. Links with many ways on come
// first, so that later searches are spared them.
struct LinkOrder {
    explicit LinkOrder(const Graph& graph);

    std::vector<int> starts;  // an extremity of each link that a cycle can have
    std::vector<int> rank;    // by extremity: the place of its link among the starts
};

// Bellman and Ford's method, for as many searches at once as there are lanes.
class ShortestWalks {
public:
    static constexpr int lanes = Lanes::count;
    static constexpr int any_rank = -lanes;

    ShortestWalks(const Graph& graph, const Prices& prices, const LinkOrder& order);

    // Starts again. A lane explores no cost of its radius or more, and no link whose rank is not
    // above `first_rank` plus its number.
    void reset(const Lanes& radius, int first_rank = any_rank);
    // In this lane, a walk may end at this cost once it has crossed to `out`.
    void finish_at(int out, int lane, float cost);
    // or at a path's end, at the cost that `cost` gives for its kind.
    void finish_at_ends(int lane, const float (&cost)[4]);
    void run();

    // A lower bound on the cost to the finish, once a walk has crossed to `out`, which is no
    // ring's.
    float after(int out, int lane) const { return std::min(after_[out][lane], radius_[lane]); }

    std::int64_t work() const { return work_; }

private:
    // A hub is one end of a family's copies in one genome. Its changes are passed on together.
    struct Hub {
        int first_entry, last_entry;  // those that cross to it, highest rank first
        int changes_at, changes = 0;
    };
    // Entering an extremity, which is where a walk is once it has crossed to `from`.
    struct Entry {
        int rank, from;
        const float* prices;  // by partner; or the base price alone, in an untabled family
    };
    struct Exit {
        int hub;
        float across;  // the least price of a step from the copy's other extremity to this one
        int across_rank, across_from;
    };

    void note_change(int out, bool changed);
    void offer(int out, int rank, Lanes& cost);
    template <int block>
    void pull(const Entry* entries, int count);
    void spread(int number);

    const Graph& graph_;
    const Prices& prices_;
    std::vector<Hub> hubs_;
    std::vector<Entry> entries_;
    std::vector<Exit> exits_;  // by extremity
    std::vector<Lanes> after_;
    std::vector<int> changes_, sources_, queue_, reached_;
    std::vector<std::int16_t> is_changed_, is_reached_;  // not bytes, which may alias anything
    std::size_t queue_front_ = 0, queue_back_ = 0, reached_count_ = 0;
    Lanes radius_;
    Lanes barred_[lanes + 1];  // a ban on the lanes from this one on
    int first_rank_ = any_rank;
    std::int64_t work_ = 0;
};

}  // namespace dcjilp
