// The tree with one ancestor, the median, as the paper's searches see it.
#pragma once

#include "ancestry/anneal.h"
#include "ancestry/history.h"

namespace dcjilp::median {

using namespace ancestry;

// The median is ancestor 0, and side 0 of each of its three branches.
constexpr int MEDIAN = 0, INPUTS = 3;

class Star {
public:
    // The searches leave the `fixed` adjacencies alone, where `start` has them.
    Star(const Problem& problem, const Solution& start, const std::vector<Edge>& fixed)
        : history(problem, start), fixed_(mark_fixed(mates(), fixed)) {
        for (int e = 0; e < static_cast<int>(fixed_.size()); ++e)
            if (!fixed_[e]) open_.push_back(e);
    }

    const Mates& mates() const { return history.mates(MEDIAN); }
    const std::vector<int>& open() const { return open_; }
    bool fixed(int extremity) const { return fixed_[extremity]; }
    int score() const { return history.cost().score; }
    bool within_limits() const { return history.cost().excess == 0; }
    std::int64_t work() const {
        return sum([](const Branch& branch) { return branch.work(); });
    }

    Dcj joining(int u, int w) const { return history.joining(MEDIAN, u, w); }
    int rise(const Dcj& dcj) const { return history.rise(MEDIAN, dcj).score; }
    // The paper's num_pair: in how many branches the two adjacencies share a component.
    int num_pair(const Dcj& dcj) const {
        return sum([&](const Branch& branch) { return branch.share_component(0, dcj.u, dcj.w); });
    }

    void apply(const Dcj& dcj) {
        history.apply(MEDIAN, dcj);
        history.rescore(), history.reshape(), history.commit();
    }

    bool loose(int extremity) const { return history.loose(MEDIAN, extremity); }
    std::vector<int> loose() const {
        std::vector<int> found;
        for (int e : open_)
            if (loose(e)) found.push_back(e);
        return found;
    }

    History history;

private:
    template <typename Term>
    auto sum(Term term) const -> decltype(+term(history.branch(0))) {
        return term(history.branch(0)) + term(history.branch(1)) + term(history.branch(2));
    }

    std::vector<std::uint8_t> fixed_;
    std::vector<int> open_;
};

}  // namespace dcjilp::median
