#include "ancestry/faults.h"

#include <utility>

#include "ancestry/linked.h"

namespace dcjilp::ancestry {

// Where order says nothing, mixing two groups often saves events. So it counts as so many faults
// that it never pays, even while faults are cheap.
constexpr int MIXING = 16;

Faults::Faults(const Synteny& synteny, const Node& node, const Mates& mates,
               const Chromosomes& chromosomes)
    : synteny_(synteny),
      node_(node),
      mates_(mates),
      chromosomes_(chromosomes),
      chimeric_(mates.size()),
      scrap_(mates.size()),
      judged_(mates.size()),
      groups_(count_groups(node)) {
    for (int e = 0; e < node.extremities(); ++e) {
        if (mates[e] > e && !groups_) judge_from(e, 1), forget_judged();
        if (mates[e] != ABSENT && chromosomes.id(e) == e) scraps_ += scrap_[e] = weigh(e);
    }
}

bool Faults::is_scrap(int e) const {
    const int genes = chromosomes_.genes(e);
    for (int start : {e, e ^ 1})
        for (int at = start, left = genes; at >= 0 && left > 0; at = mates_[at ^ 1], --left)
            if (SCRAP_RATIO * genes >= synteny_.smallest(node_.family[at >> 1])) return false;
    return true;
}

int Faults::weigh(int e) const {
    const int runs = groups_ ? count_runs(node_, mates_, e, chromosomes_.genes(e)) : 0;
    return runs ? 1 + MIXING * (runs - 1) : is_scrap(e);
}

void Faults::mark(int e, bool chimeric) {
    const int change = chimeric - std::exchange(chimeric_[e], chimeric);
    ends_ += change, genes_between_ += change * chimeric_[e ^ 1];
}

// So many adjacencies in a row: that at this extremity, and those behind it.
void Faults::judge_from(int e, int adjacencies) {
    std::array<int, 3 * STRETCH> row;
    int* const join = row.data() + STRETCH;
    int before = 0, after = 0;
    for (int at = mates_[e]; at >= 0 && before < STRETCH; at = mates_[at ^ 1])
        join[-++before] = node_.family[at >> 1];
    for (int at = e; at >= 0 && after < adjacencies - 1 + STRETCH; at = mates_[at ^ 1])
        join[after++] = node_.family[at >> 1];
    // On a small circle the two sides of an adjacency get half each.
    const int most =
        chromosomes_.circular(e) ? std::min(STRETCH, chromosomes_.genes(e) / 2) : STRETCH;
    for (int step = 0; step < adjacencies && e >= 0; ++step, e = mates_[e ^ 1]) {
        if (judged_[e]) continue;
        const int left = std::min(before + step, most), right = std::min(after - step, most);
        const bool apart =
            synteny_.apart({join + step - left, left}, {join + step, right}, scratch_);
        for (int end : {e, mates_[e]})
            if (end >= 0) mark(end, apart), judged_[end] = true, judged_list_.push_back(end);
    }
}

void Faults::forget_judged() {
    for (; !judged_list_.empty(); judged_list_.pop_back()) judged_[judged_list_.back()] = false;
}

void Faults::touch(int e) {
    forget_judged();
    if (const int id = chromosomes_.id(e); id >= 0) scraps_ -= std::exchange(scrap_[id], 0);
}

void Faults::judge(int e) {
    if (mates_[e] == ABSENT) return mark(e, false);
    if (const int id = chromosomes_.id(e); !scrap_[id]) scraps_ += scrap_[id] = weigh(e);
    if (!groups_) judge_from(e, STRETCH);  // the adjacencies with a stretch that reaches e
}

namespace {

class Mender {
public:
    Mender(const Synteny& synteny, const Node& node, Mates& mates)
        : synteny_(synteny),
          node_(node),
          mates_(mates),
          chromosomes_(mates),
          faults_(synteny, node, mates, chromosomes_) {}

    void mend() {
        if (!node_.group.empty()) {
            if (faults_.count()) regroup(synteny_, node_, faults_, mates_);
            return;
        }
        while (faults_.chimeras())
            for (int e = 0; e < node_.extremities(); ++e)
                if (faults_.chimeric(e)) cut_near(e);
        // Each success leaves a chromosome fewer, and may make room for another scrap.
        for (bool again = faults_.count() > 0; std::exchange(again, false);)
            for (int e = 0; e < node_.extremities(); ++e)
                if (mates_[e] != ABSENT && faults_.on_scrap(e)) again |= put_back(e);
    }

private:
    void join(std::initializer_list<Edge> adjacencies) {
        std::vector<int> changed;
        for (const auto& [u, v] : adjacencies)
            for (const auto& [e, mate] : {Edge{u, v}, Edge{v, u}})
                if (e >= 0) mates_[e] = mate, changed.push_back(e);
        for (int e : changed) faults_.touch(e), chromosomes_.touch(e);
        for (int e : changed) chromosomes_.trace(mates_, e);
        for (int e : changed) faults_.judge(e);
    }

    // The false join is in the middle of its run.
    void cut_near(int e) {
        int start = e;
        for (int left = STRETCH; left > 0 && faults_.chimeric(start ^ 1); --left)
            start = mates_[start ^ 1];
        std::vector<int> run{start};
        while (run.size() < 2 * STRETCH && faults_.chimeric(mates_[run.back()] ^ 1))
            run.push_back(mates_[run.back()] ^ 1);
        const int middle = run[run.size() / 2];
        join({{middle, TELOMERE}, {mates_[middle], TELOMERE}});
    }

    // Sets this end of a scrap, or this extremity of a circular one, beside one of its neighbours.
    bool put_back(int e) {
        const int mate = mates_[e];
        if (mate >= 0 && !chromosomes_.circular(e)) return false;
        int far = mate;
        if (mate < 0)
            for (far = e ^ 1; mates_[far] >= 0;) far = mates_[far] ^ 1;
        for (int end : synteny_.beside(family_end(node_, e))) {
            const auto copies =
                std::equal_range(node_.family.begin(), node_.family.end(), end >> 1);
            for (auto copy = copies.first; copy != copies.second; ++copy) {
                const int host = 2 * static_cast<int>(copy - node_.family.begin()) + (end & 1);
                const int next = mates_[host];
                if (next == ABSENT || chromosomes_.id(host) == chromosomes_.id(e)) continue;
                join({{e, host}, {far, next}});
                if (!faults_.chimeras()) return true;
                join({{host, next}, {far, TELOMERE}, {e, mate}});
            }
        }
        return false;
    }

    const Synteny& synteny_;
    const Node& node_;
    Mates& mates_;
    Chromosomes chromosomes_;
    Faults faults_;
};

}  // namespace

void force_syntenic(const Synteny& synteny, const Node& node, Mates& mates) {
    Mender(synteny, node, mates).mend();
}

std::vector<int> count_chimeras(const Problem& problem, const Solution& solution) {
    std::vector<int> counts(problem.ancestors, 0);
    if (!Synteny::informative(problem)) return counts;
    const Synteny synteny(problem);
    for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor) {
        const Mates& mates = solution.mates.at(ancestor);
        const Chromosomes chromosomes(mates);
        counts[ancestor] = Faults(synteny, problem.nodes[ancestor], mates, chromosomes).chimeras();
    }
    return counts;
}

}  // namespace dcjilp::ancestry
