#include "ancestry/branch.h"

namespace dcjilp::ancestry {

Branch::Branch(const Kinship& kin, Model model, const Mates& first, const Mates& second,
               const Fates& wanted)
    : kin_(kin),
      model_(model),
      vanishing_(model == Model::exemplar ? kin.copies() : kin.lossy * kin.offset[1]),
      fates_(kin.copies(), ABSENT),
      graph_(2 * kin.copies()),
      counts_(kin.families()),
      lone_(kin.copies()),
      seen_(kin.copies()) {
    tally_.halves = -2 * kin.contigs;
    for (int side : {0, 1}) {
        const Mates& mates = side ? second : first;
        for (int track = 0; track < kin.tracks(side); ++track)
            for (int e = 0; e < static_cast<int>(mates.size()); ++e) {
                const int at = vertex(side, on_track(track, e));
                graph_[at].link = mates[e] < 0 ? end_link(end(side)) : at - e + mates[e];
                if (e & 1 && mates[e] != ABSENT) write_fate(at >> 1, leftover(at >> 1));
            }
    }
    for (int copy = 0; copy < static_cast<int>(wanted.size()); ++copy) {
        const int fate = wanted[copy];
        if (fates_[copy] != leftover(copy)) continue;
        if (fate == UNMATCHED) write_fate(copy, fate);
        else if (fate >= 0 && fate < kin.copies() && fates_[fate] == leftover(fate) &&
                 kin.side(fate) != kin.side(copy) && kin.family[fate] == kin.family[copy])
            write_fate(copy, fate), write_fate(fate, copy);
    }
    for (int family = 0; family < kin.families(); ++family) mend(family);
    settle();
    commit();
    log_.shrink_to_fit(), touched_.shrink_to_fit();
}

int Branch::past_vanished(int vertex) const {
    for (int left = LONGEST_RUN; left && vertex >= 0 && fates_[vertex >> 1] == VANISHED; --left)
        vertex = graph_[vertex ^ 1].link;
    return vertex;
}

bool Branch::survives(int vertex) const {
    int one = past_vanished(vertex), other = past_vanished(graph_[vertex].link);
    if (one < 0) std::swap(one, other);
    if (one < 0) return true;
    if (!paired(one) || unpaired(other)) return false;
    const int theirs = past_vanished(graph_[graph_[one].cross].link);
    return other < 0 ? theirs < 0 : theirs == graph_[other].cross;
}

void Branch::count_walk(int vertex, int sign) {
    if (conserved(vertex)) breaks_ -= sign * (graph_[vertex].link < 0 ? !kin_.draft : 2);
    const Vertex& own = graph_[vertex];
    tangle_ += sign * tangle_of(own.size, own.on_path());
    if (own.on_path()) tally_.add_path(own.ahead, own.behind, sign);
    else tally_.halves -= 2 * sign;
}

// To be called before an edit at this vertex.
void Branch::touch(int vertex) {
    if (graph_.live(vertex)) count_walk(vertex, -1), graph_.retire(vertex);
    if (lone_[vertex >> 1]) mark_singleton(vertex, false);
    graph_.unlabel(vertex);
    touched_.push_back(vertex);
}

void Branch::settle() {
    if (++stamp_ == 0) std::fill(seen_.begin(), seen_.end(), stamp_++);
    while (settled_ < touched_.size()) {
        const int vertex = touched_[settled_++], fate = fates_[vertex >> 1];
        if (fate == ABSENT) continue;
        if (fate < 0) find_singleton(vertex);
        if (graph_.labelled(vertex)) continue;
        work_ += graph_.trace(vertex);
        count_walk(vertex, 1);
    }
}

// A contig, or a circle that faces a draft, counts only if all of it vanishes, as in `Graph`.
void Branch::find_singleton(int start) {
    bool spared = kin_.draft && kin_.side(start >> 1) == 0, vanished = true;
    for (int at = start; unpaired(at) && seen_[at >> 1] != stamp_; ++work_) {
        seen_[at >> 1] = stamp_;
        spared |= graph_[at].link < 0, vanished &= fates_[at >> 1] == VANISHED;
        if ((at = around(at ^ 1)) == start && (vanished || !spared)) mark_singleton(start, true);
    }
}

void Branch::mark_singleton(int start, bool lone) {
    tally_.halves += lone ? 2 : -2;
    for (int at = start; lone_[at >> 1] != lone; at = around(at ^ 1)) lone_[at >> 1] = lone;
}

void Branch::set_mate(int side, int e, int mate) {
    touch(vertex(side, e));
    graph_[vertex(side, e)].link = mate < 0 ? end_link(end(side)) : vertex(side, mate);
}

// Between two paths. The tangle is that of the two that result.
Rise Branch::exchange_ends(const Vertex& one, const Vertex& other) const {
    Tally after = tally_;
    after.add_path(one.ahead, one.behind, -1), after.add_path(other.ahead, other.behind, -1);
    after.add_path(one.ahead, other.ahead), after.add_path(one.behind, other.behind);
    const int size = one.size_ahead + other.size_ahead;
    return {after.distance() - tally_.distance(),
            tangle_of(size, true) + tangle_of(one.size + other.size - size, true)};
}

// The change in an ancestor's circles that cost a unit.
int Branch::singletons_gained(const Dcj& vertices) const {
    const int u = vertices.u, v = vertices.v, w = vertices.w, x = vertices.x;
    const auto idle = [&](int at) {
        return unpaired(at) && (!kin_.draft || fates_[at >> 1] == VANISHED);
    };
    if (!(idle(u) || idle(x)) || !(idle(v) || idle(w))) return 0;
    // The cut that a run of idle genes leads to from this one.
    const auto far = [&](int at) {
        for (; idle(at); at = graph_[at].link, ++work_)
            if (at ^= 1; at == u || at == v || at == w || at == x) return at;
        return OPEN;
    };
    const int from_u = far(u), from_v = far(v), from_w = far(w);
    const int before = (from_u == v) + (from_w == x) + (from_u == w && from_v == x);
    const int after = (from_u == w) + (from_v == x) + (from_u == v && from_w == x);
    return after - before;  // runs from u to x and from v to w make one circle either way
}

void Branch::count_copy(int copy, int sign) {
    const int fate = fates_[copy], side = kin_.side(copy);
    if (fate == ABSENT) return;
    Counts& counts = counts_[kin_.family[copy]];
    counts.present[side] += sign;
    if (fate != leftover(copy) && fate < copy) counts.chosen += sign;
    if (fate < 0) unpaired_[side] += sign;
    else tally_.halves += sign, breaks_ += sign;
    if (fate >= 0 && side && kin_.draft)
        breaks_ -= sign * ((graph_[2 * copy].link < 0) + (graph_[2 * copy + 1].link < 0));
}

void Branch::write_fate(int copy, int fate) {
    touch(2 * copy), touch(2 * copy + 1);
    count_copy(copy, -1);
    fates_[copy] = fate;
    count_copy(copy, 1);
    for (int at : {2 * copy, 2 * copy + 1})
        graph_[at].cross = fate >= 0          ? 2 * fate + (at & 1)
                           : fate == VANISHED ? at ^ 1
                                              : end_link(END_a + kin_.side(copy));
}

void Branch::set_fate(int copy, int fate) {
    log_.push_back({copy, fates_[copy]});
    write_fate(copy, fate);
}

void Branch::undo(std::size_t mark) {
    for (; log_.size() > mark; log_.pop_back()) write_fate(log_.back().copy, log_.back().fate);
}

int Branch::most(int family) const {
    const auto [fewer, more] = std::minmax(counts_[family].present[0], counts_[family].present[1]);
    if (model_ == Model::exemplar) return std::min(more, 1);
    return model_ == Model::exemplar_indel ? std::min(fewer, 1) : fewer;
}

int Branch::least(int family) const {
    return model_ == Model::intermediate ? std::min(most(family), 1) : most(family);
}

void Branch::release(int copy) {
    if (fates_[copy] >= 0) set_fate(fates_[copy], leftover(fates_[copy]));
    set_fate(copy, leftover(copy));
}

void Branch::mend(int family) {
    const Counts& counts = counts_[family];
    const bool shared = counts.present[0] && counts.present[1];
    for (int copy : kin_.on_both(family)) {
        if (counts.chosen <= most(family) && !vanishing_) break;
        if (fates_[copy] == leftover(copy) || fates_[copy] == ABSENT) continue;
        if (counts.chosen > most(family) || (shared && fates_[copy] < 0)) release(copy);
    }
    const int *one = kin_.on_both(family).first, *other = kin_.on_side(family, 1).first;
    while (counts.chosen < least(family)) {
        while (fates_[*one] != leftover(*one)) ++one;
        if (!shared) return set_fate(*one, UNMATCHED);
        while (fates_[*other] != leftover(*other)) ++other;
        set_fate(*one, *other), set_fate(*other, *one);
    }
}

void Branch::add(int copy) {
    set_fate(copy, leftover(copy));
    mend(kin_.family[copy]);
}

void Branch::remove(int copy) {
    release(copy);
    set_fate(copy, ABSENT);
    mend(kin_.family[copy]);
}

void Branch::choose(int copy, int fate) {
    const int family = kin_.family[copy], none = leftover(copy);
    const int old = fates_[copy], rival = fate < 0 ? none : fates_[fate];
    if (old == fate || old == ABSENT || rival == ABSENT) return;
    if (fate == none) {
        if (old >= 0 && counts_[family].chosen > least(family)) release(copy);
        return;
    }
    if (old >= 0 && rival >= 0) {
        set_fate(old, rival), set_fate(rival, old);
    } else if (old >= 0 || rival >= 0) {
        const int dropped = old >= 0 ? old : rival;
        set_fate(dropped, leftover(dropped));
    } else if (counts_[family].chosen == most(family)) {
        if (most(family) == 0) return;
        const int* held = kin_.on_both(family).first;
        while (fates_[*held] == leftover(*held) || fates_[*held] == ABSENT) ++held, ++work_;
        release(*held);
    }
    set_fate(copy, fate);
    if (fate >= 0) set_fate(fate, copy);
}

}  // namespace dcjilp::ancestry
