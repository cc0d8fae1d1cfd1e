#include "distance/bounds/probe.h"

#include "distance/tuning.h"

namespace dcjilp {
namespace {

// One side's point, as in pdhg.cpp, but with a problem in each lane. The anchor is the start.
struct Fan {
    explicit Fan(const Side& layout) : side(layout), at(side.size()), removed(side.size(), 0) {
        for (int i = 0; i < side.size(); ++i) at[i] = Lanes::all(side.start[i]);
        masks.push_back(Lanes::all(1));
    }

    void remove(int place, unsigned bits) {
        if (bits == 0) return;
        removed[place] = static_cast<int>(masks.size());
        Lanes& mask = masks.emplace_back();
        for (int lane = 0; lane < Lanes::count; ++lane) mask.set(lane, float(~bits >> lane & 1));
    }

    const Side& side;
    std::vector<Lanes> at;
    std::vector<int> removed;  // by place: its mask, which is 0 in the lanes that lack it
    std::vector<Lanes> masks;
    Lanes objective;  // after the last step: the sum of offset times value
};

DCJILP_VECTORISED void step_fan(Fan& x, const Lanes* point, float length, float weight,
                                Lanes* ahead) {
    const Side& side = x.side;
    const int* const other = side.other.data();
    const std::int16_t* const coefficient = side.coefficient.data();
    Lanes objective = Lanes::all(0);
    for (int i = 0; i < side.size(); ++i) {
        const float offset = side.offset[i], stride = length * side.scale[i];
        const Lanes floor = Lanes::all(side.floor[i]);
        const float pull = (1 - weight) * side.start[i];
        Lanes slope = Lanes::all(offset);
        const int slice = i / Side::width, end = side.begin[slice + 1];
        for (int entry = side.begin[slice] + i % Side::width; entry < end; entry += Side::width)
            slope.add(point[other[entry]], coefficient[entry]);
        const Lanes& mask = x.masks[x.removed[i]];
        Lanes& at = x.at[i];
        for (int k = 0; k < Lanes::vectors; ++k) {
            Lanes::Vector moved = at.part[k] + stride * slope.part[k];
            moved = mask.part[k] * (moved > floor.part[k] ? moved : floor.part[k]);
            const Lanes::Vector reflected = mask.part[k] * (2 * moved - at.part[k]);
            objective.part[k] += offset * moved;
            at.part[k] = weight * reflected + pull;
            if (ahead) ahead[i].part[k] = reflected;
        }
    }
    x.objective.assign(objective);
}

}  // namespace

Lanes probe(const Saddle& saddle, float primal_weight, const std::vector<unsigned>& removed,
            int iterations) {
    Fan x(saddle.values), y(saddle.duals);
    for (std::size_t column = 0; column < removed.size(); ++column)
        x.remove(saddle.values.place[column], removed[column]);
    std::vector<Lanes> ahead(x.at.size());
    primal_weight *= tuning::branching.primal_weight;
    for (int count = 1; count <= iterations; ++count) {
        const float weight = float(count) / float(count + 1);
        step_fan(x, y.at.data(), 1 / primal_weight, weight, ahead.data());
        step_fan(y, ahead.data(), primal_weight, weight, nullptr);
    }
    Lanes estimate = Lanes::all(0);
    estimate.add(y.objective, -1);
    return estimate;
}

void mark_ruled_out(const Graph& graph, const ChoiceTable& table, const Restriction& parent,
                    const Restriction& child, unsigned bit, std::vector<unsigned>& removed) {
    const auto mark = [&](Choice choice) {
        if (const int place = table.of(choice); place != ChoiceTable::untabled)
            removed[place] |= bit;
    };
    for (const Choice& choice : child.banned) mark(choice);
    for (int copy = 0; copy < graph.copies(); ++copy) {
        const int fate = child.fates[copy], other = 1 - graph.side[copy];
        if (fate == parent.fates[copy]) continue;
        const Family& family = graph.family_of(copy);
        for (int partner = family.begin[other]; partner < family.begin[other + 1]; ++partner)
            if (partner != fate) mark({copy, partner});
        for (int leftover : {UNMATCHED, VANISHED})
            if (leftover != fate) mark({copy, leftover});
    }
}

}  // namespace dcjilp
