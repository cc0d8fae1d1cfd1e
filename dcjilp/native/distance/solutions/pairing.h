// Fates and their tally, kept in step by rescoring only the walks that a change touches.
#pragma once

#include "distance/graph/score.h"
#include "distance/tuning.h"

namespace dcjilp {

// The share of its reward that a sifting run adds to a walk of so many steps. A short walk leaves
// more copies to others, and without this most moves would be ties.
inline float favour(int steps) {
    const auto& tuned = tuning::sifting;
    return tuned.favour_slope * float(tuned.fair_walk - std::min(steps, tuned.long_walk));
}

class Pairing {
public:
    Pairing(const Graph& graph, Fates start)
        : graph_(graph),
          fates_(std::move(start)),
          tally_(tally(graph, fates_)),
          walks_(graph, fates_),
          chosen_(graph.families.size(), 0),
          savers_(graph.circles, 0) {
        for (int copy = 0; copy < graph.copies(); ++copy) book(copy, 1);
    }

    Pairing(const Pairing&) = delete;  // `walks_` refers to `fates_`

    struct Mark {
        std::size_t changes;
        Tally tally;
        float favour;
    };

    const Fates& fates() const { return fates_; }
    const Tally& score() const { return tally_; }
    std::int64_t work() const { return walks_.steps(); }
    Mark mark() const { return {log_.size(), tally_, favour_}; }
    const std::vector<Choice>& changes() const { return log_; }

    // In half units, less this much of the favour that the walks have gained.
    float rise_since(const Mark& mark, float favouring) const {
        return float(tally_.total() - mark.tally.total()) - favouring * (favour_ - mark.favour);
    }

    // Makes the changes final, and notes their copies in `changed`.
    void commit(std::vector<int>& changed) {
        for (const Choice& choice : log_) changed.push_back(choice.copy);
        log_.clear();
        favour_ = 0;
    }

    void undo(const Mark& mark) {
        for (; log_.size() > mark.changes; log_.pop_back()) set(log_.back());
        tally_ = mark.tally, favour_ = mark.favour;
    }

    // Gives `copy` that fate, and mends the family so that it obeys the model again.
    void choose(int copy, int fate) {
        const Family& family = graph_.family_of(copy);
        const int chosen = chosen_[graph_.family[copy]], leftover = graph_.leftover();
        const int old = fates_[copy];
        if (old == fate || family.most == 0) return;
        if (fate == leftover) {
            if (old >= 0 && chosen > family.least) change({{copy, leftover}, {old, leftover}});
        } else if (fate < 0) {
            change({{holder(family), leftover}, {copy, fate}});
        } else if (const int rival = fates_[fate]; old >= 0 && rival >= 0) {
            change({{copy, fate}, {fate, copy}, {old, rival}, {rival, old}});
        } else if (old >= 0 || rival >= 0) {
            change({{copy, fate}, {fate, copy}, {std::max(old, rival), leftover}});
        } else if (chosen < family.most) {
            change({{copy, fate}, {fate, copy}});
        } else {
            const int held = holder(family);
            change({{copy, fate}, {fate, copy}, {held, leftover}, {fates_[held], leftover}});
        }
    }

private:
    int holder(const Family& family) const {
        int copy = family.begin[0];
        while (fates_[copy] == graph_.leftover()) ++copy;
        return copy;
    }

    // Returns the change in half units, walks apart.
    int book(int copy, int sign) {
        const int fate = fates_[copy], circle = graph_.circle[copy];
        if (fate != graph_.leftover() && fate < copy) chosen_[graph_.family[copy]] += sign;
        const int halves = fate < 0 ? 0 : sign;
        if (circle < 0 || !graph_.saves(circle, fate)) return halves;
        const bool was_saved = savers_[circle] > 0;
        savers_[circle] += sign;
        return halves + 2 * (was_saved - (savers_[circle] > 0));
    }

    int set(Choice choice) {
        const int removed = book(choice.copy, -1);
        fates_[choice.copy] = choice.fate;
        walks_.update(choice.copy);
        return removed + book(choice.copy, 1);
    }

    void change(std::initializer_list<Choice> choices) {
        count(choices, -1);
        for (const Choice& choice : choices) {
            log_.push_back({choice.copy, fates_[choice.copy]});
            tally_.halves += set(choice);
        }
        count(choices, 1);
    }

    void count(std::initializer_list<Choice> choices, int sign) {
        walks_.forget();
        for (const Choice& choice : choices) {
            for (int e : {2 * choice.copy, 2 * choice.copy + 1}) {
                const int halves = tally_.halves;
                const std::int64_t steps = walks_.steps();
                walks_.count(e, sign, tally_);
                const int reward = std::max(0, sign * (halves - tally_.halves));
                favour_ += float(sign * reward) * favour(int(walks_.steps() - steps));
            }
        }
    }

    const Graph& graph_;
    Fates fates_;
    Tally tally_;
    float favour_ = 0;  // gained since the last commit
    WalkCounter walks_;
    std::vector<int> chosen_, savers_;
    std::vector<Choice> log_;
};

}  // namespace dcjilp
