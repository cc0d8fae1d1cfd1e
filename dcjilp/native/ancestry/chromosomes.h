// The chromosomes of a genome: the walks that alternate between its genes and adjacencies.
#pragma once

#include "ancestry/problem.h"
#include "ancestry/walks.h"

namespace dcjilp::ancestry {

// Their number by kind, kept in step with the mates.
class Chromosomes {
public:
    explicit Chromosomes(const Mates& mates);

    ChromosomeCounts shape() const { return shape_; }
    // Of the chromosome with this extremity. Its id is one of them, or negative for an absent gene.
    int id(int e) const { return walks_.id(e); }
    int genes(int e) const { return length_[id(e)] / 2; }
    bool circular(int e) const { return e >= 0 && walks_.ahead(e) == Walks::CYCLE; }
    ChromosomeCounts after(const Dcj& dcj) const {
        ChromosomeCounts shape = shape_;
        shape.linear += (dcj.w < 0) - (dcj.w >= 0 && dcj.v < 0 && dcj.x < 0);
        if (dcj.w >= 0 && walks_.together(dcj.u, dcj.w))
            shape.circular += walks_.facing(dcj.u, dcj.w);
        else shape.circular -= circular(dcj.u) || circular(dcj.w);
        return shape;
    }

    // Once mates have changed, touch each of those extremities, and then trace each.
    void touch(int e);
    void trace(const Mates& mates, int e);

    // The telomeres, and the extremities on every circle but the longest chromosome.
    std::vector<int> suspects(const Mates& mates) const;

private:
    void count(int e, int sign) { (circular(e) ? shape_.circular : shape_.linear) += sign; }

    Walks walks_;
    std::vector<int> length_;  // by walk
    ChromosomeCounts shape_;
};

// A chromosome as the extremities by which it enters its genes.
struct Row {
    std::vector<int> entries;
    bool circular;
};

// In the order of their lowest gene, which a circle starts with. `forward`, unless it is empty,
// gives the strand on which to read that gene.
std::vector<Row> read_rows(const Mates& mates, const std::vector<std::uint8_t>& forward = {});

// Opens the shortest circles, and for one circle joins all that results, whatever it costs.
void force_within(Limits limits, Mates& mates);

}  // namespace dcjilp::ancestry
