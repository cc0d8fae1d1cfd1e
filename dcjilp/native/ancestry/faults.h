// An ancestor's chimeras, which join what the leaves have apart, and its scraps. One with linkage
// groups is judged by those instead: its scraps are all chromosomes but one for each group.
#pragma once

#include "ancestry/chromosomes.h"
#include "ancestry/synteny.h"

namespace dcjilp::ancestry {

// Their number, kept in step with the mates and their chromosomes.
class Faults {
public:
    Faults(const Synteny& synteny, const Node& node, const Mates& mates,
           const Chromosomes& chromosomes);

    // One false join shows in a run of adjacencies, which counts once, even if it is a circle.
    int chimeras() const { return std::max(ends_ / 2 - genes_between_, int(ends_ > 0)); }
    int count() const { return chimeras() + std::max(scraps_ - groups_, 0); }
    bool chimeric(int e) const { return e >= 0 && chimeric_[e]; }
    bool on_scrap(int e) const { return e >= 0 && scrap_[chromosomes_.id(e)]; }
    // The faults that the DCJ may mend. Those that it makes show only once it is made.
    int hope(const Dcj& dcj) const {
        const bool merges = dcj.w >= 0 && chromosomes_.id(dcj.u) != chromosomes_.id(dcj.w);
        return chimeric(dcj.u) + chimeric(dcj.w) + (merges && (on_scrap(dcj.u) || on_scrap(dcj.w)));
    }

    // Once mates have changed, touch each of those extremities before the chromosomes do, and
    // judge each after they are traced.
    void touch(int e);
    void judge(int e);

private:
    bool is_scrap(int e) const;
    int weigh(int e) const;
    void judge_from(int e, int adjacencies);
    void forget_judged();
    void mark(int e, bool chimeric);

    const Synteny& synteny_;
    const Node& node_;
    const Mates& mates_;
    const Chromosomes& chromosomes_;
    Synteny::Scratch scratch_;
    std::vector<std::uint8_t> chimeric_;  // by extremity
    std::vector<int> scrap_;              // by chromosome: how many it counts for
    std::vector<bool> judged_;            // by extremity, since the last touch
    std::vector<int> judged_list_;
    int ends_ = 0, genes_between_ = 0, scraps_ = 0;
    const int groups_;
};

// Cuts each chimera, and then puts each scrap back beside a gene that is its neighbour in a leaf,
// whatever it costs. A scrap stays only if every such place would make a chimera.
void force_syntenic(const Synteny& synteny, const Node& node, Mates& mates);

// By ancestor, whether or not the problem rules them out.
std::vector<int> count_chimeras(const Problem& problem, const Solution& solution);

}  // namespace dcjilp::ancestry
