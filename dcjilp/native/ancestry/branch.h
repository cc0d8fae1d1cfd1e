// The distance along one branch, kept in step as adjacencies, pairs and genes change.
#pragma once

#include "ancestry/tangle.h"
#include "common/processor.h"

namespace dcjilp::ancestry {

struct Rise {
    int events, tangle;
};

// Copy c has the vertices 2c and 2c + 1. An edit takes constant time, and leaves the distance and
// the walks unknown until `settle` retraces the walks that the edits touched.
class Branch {
public:
    // Drops or adds pairs until `wanted` obeys the model. It may be empty. A lift starts with
    // each track joined to itself.
    Branch(const Kinship& kin, Model model, const Mates& first, const Mates& second,
           const Fates& wanted);

    const Kinship& kin() const { return kin_; }
    const Fates& fates() const { return fates_; }
    int link(int vertex) const { return graph_[vertex].link; }
    int distance() const { return tally_.distance(); }
    int halves() const { return tally_.total(); }
    // The extremities of pairs whose neighbours differ, but for those at the end of a contig.
    int breaks() const { return breaks_; }
    int tangle() const { return tangle_; }
    std::int64_t work() const { return work_; }

    int vertex(int side, int extremity) const {
        return extremity < 0 ? extremity : extremity + 2 * kin_.offset[side];
    }
    // On a lift, the extremities of each further track count on from those of the first.
    int extremity(int side, int vertex) const {
        return vertex < 0 ? TELOMERE : vertex - 2 * kin_.offset[side];
    }
    int mate(int side, int e) const { return extremity(side, graph_[vertex(side, e)].link); }
    int on_track(int track, int e) const { return e < 0 ? e : e + 2 * track * kin_.track; }
    // The extremity of the node itself.
    int folded(int side, int e) const {
        return e < 0 || kin_.tracks(side) == 1 ? e : e % (2 * kin_.track);
    }
    bool paired(int vertex) const { return vertex >= 0 && graph_.pairs(vertex); }
    bool unpaired(int vertex) const { return vertex >= 0 && !graph_.pairs(vertex); }
    int partner(int vertex) const { return graph_[vertex].cross; }
    // The first paired vertex from this one on, through its gene. Negative if there is none near.
    int past_unpaired(int vertex) const {
        for (int left = LONGEST_RUN; unpaired(vertex); vertex = graph_[vertex ^ 1].link)
            if (--left == 0) return TELOMERE;
        return vertex;
    }
    // The extremity that the other genome sets beside this one, looking past unpaired genes.
    int beside(int side, int e) const {
        int at = past_unpaired(vertex(side, e));
        if (at >= 0) at = past_unpaired(graph_[graph_[at].cross].link);
        return at < 0 ? TELOMERE : extremity(side, graph_[at].cross);
    }
    // Whether the other genome has the adjacency or telomere at this extremity too.
    bool conserved(int side, int e) const { return conserved(vertex(side, e)); }
    // The same on every track, and once the copies that vanish on a lossy branch are gone.
    bool agrees(int side, int e) const {
        if (!kin_.lossy) return conserved(side, e);
        for (int track = 0; track < kin_.tracks(side); ++track)
            if (!survives(vertex(side, on_track(track, e)))) return false;
        return true;
    }

    // Whether the other genome has this adjacency too, looking past unpaired genes.
    bool shares(int side, int e) const {
        const Vertex& own = graph_[vertex(side, e)];
        if (!own.on_path()) return own.size == 2;
        return beside(side, e) == extremity(side, past_unpaired(own.link));
    }

    // Asks memory for the vertex that lies up to two steps along the walk from this extremity.
    void foresee(int side, int e, int steps) const {
        int at = vertex(side, e);
        if (steps > 0 && at >= 0) at = graph_[at].cross;
        if (steps > 1 && at >= 0) at = graph_[at].link;
        prefetch(&graph_[std::max(at, 0)]);
    }

    // What the DCJ would add, from the labels of the walks.
    Rise rise(int side, const Dcj& dcj) const;
    bool on_path(int side, int e) const { return on_path(vertex(side, e)); }
    // Paths count as one component, since capping may chain any of them into one cycle.
    bool share_component(int side, int u, int w) const {
        u = vertex(side, u), w = vertex(side, w);
        return (w >= 0 && graph_[u].together(graph_[w])) || (on_path(u) && on_path(w));
    }

    int present(int family, int side) const { return counts_[family].present[side]; }
    int least(int family) const;
    int most(int family) const;
    // The fate of the copies that are not chosen.
    int leftover(int copy) const { return copy < vanishing_ ? VANISHED : UNMATCHED; }
    // The gains and losses that count against parsimony, if one node had more copies.
    int changes(int family, int side, int more) const {
        const int lead =
            present(family, 1) - present(family, 0) + (side ? more : -more * kin_.multiplicity);
        return kin_.lossy ? std::max(lead, 0) : std::abs(lead);
    }

    void set_mate(int side, int e, int mate);
    // These three keep the family within the model. `choose` may decline a fate for that.
    void choose(int copy, int fate);
    void add(int copy);
    void remove(int copy);
    // This one leaves that to the caller.
    void set_fate(int copy, int fate);
    void settle();

    // Fates, unlike mates, are logged until `commit`.
    std::size_t mark() const { return log_.size(); }
    void undo(std::size_t mark);
    void commit() { log_.clear(), touched_.clear(), settled_ = 0; }
    // The vertices within so many pairs of an edit since then, some more than once.
    template <typename Visit>
    void each_near_change(int pairs, Visit visit) const {
        for (int vertex : touched_)
            if (fates_[vertex >> 1] != ABSENT) graph_.each_ahead(vertex, pairs, visit);
    }

private:
    // Searches along unpaired genes end here, as they could go round a circle for ever.
    static constexpr int LONGEST_RUN = 256;

    struct Counts {
        int present[2] = {0, 0};
        int chosen = 0;  // pairs or, under `exemplar` with one side absent, the copy that is kept
    };

    bool on_path(int vertex) const { return vertex < 0 || graph_[vertex].on_path(); }
    bool conserved(int vertex) const {
        if (!paired(vertex)) return false;
        const int next = graph_[vertex].link, theirs = graph_[graph_[vertex].cross].link;
        return next < 0 ? theirs < 0 : paired(next) && theirs == graph_[next].cross;
    }
    int past_vanished(int vertex) const;
    bool survives(int vertex) const;
    int end(int side) const { return chromosome_end({false, kin_.draft}, side); }
    // The link, as if each contig were closed into a circle.
    int around(int vertex) const {
        return graph_[vertex].link < 0 && kin_.draft ? kin_.far_end[vertex] : graph_[vertex].link;
    }
    void touch(int vertex);
    void count_walk(int vertex, int sign);
    void count_copy(int copy, int sign);
    void write_fate(int copy, int fate);
    void release(int copy);
    void mend(int family);

    Rise exchange_ends(const Vertex& one, const Vertex& other) const;
    int singletons_gained(const Dcj& vertices) const;
    void find_singleton(int start);
    void mark_singleton(int start, bool lone);

    const Kinship& kin_;
    const Model model_;
    const int vanishing_;  // the copies below this one vanish unless they are chosen
    Fates fates_;
    BreakpointGraph graph_;
    Tally tally_;
    std::vector<Counts> counts_;  // by family
    int unpaired_[2] = {0, 0};    // by side
    int breaks_ = 0, tangle_ = 0;
    std::vector<Choice> log_;
    std::vector<int> touched_;
    std::size_t settled_ = 0;          // so many of those have been retraced
    std::vector<std::uint8_t> lone_;   // by copy: whether its circle or contig costs a unit
    std::vector<std::uint16_t> seen_;  // by copy: the last `settle` that looked for a circle there
    std::uint16_t stamp_ = 0;
    mutable std::int64_t work_ = 0;
};

inline Rise Branch::rise(int side, const Dcj& dcj) const {
    const int u = vertex(side, dcj.u), w = vertex(side, dcj.w);
    // A new telomere is taken from a path that has nothing but two of them.
    const unsigned telomere = end(side);
    const Vertex one = graph_[u];
    const Vertex other = w < 0 ? Vertex{w, w, NONE, 0, 0, telomere, telomere} : graph_[w];
    const bool apart = !one.together(other), facing = one.facing(other);
    const bool path = one.on_path(), other_path = other.on_path();
    const int before = tangle_of(one.size, path), others = tangle_of(other.size, other_path);
    Rise rise;
    if (apart & path & other_path) {
        rise = exchange_ends(one, other);
        rise.tangle -= before + others;
    } else {
        // Both cases are worked out, as no processor can foresee which it is.
        const int size = one.size;
        const int cycle = std::min(std::abs(one.size_ahead + other.size_ahead - size), size);
        const int split = tangle_of(cycle, false) + tangle_of(size - cycle, path) - before;
        const int merged = tangle_of(size + other.size, path | other_path) - before - others;
        rise = {apart - facing, apart * merged + facing * split};
    }
    if (unpaired_[side] && (unpaired(u) || unpaired(other.link)) &&
        (unpaired(one.link) || unpaired(w)))
        rise.events += singletons_gained({u, vertex(side, dcj.v), w, vertex(side, dcj.x)});
    return rise;
}

}  // namespace dcjilp::ancestry
