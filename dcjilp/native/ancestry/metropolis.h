// The moves of simulated annealing at one temperature, tried where they may pay.
#pragma once

#include "ancestry/agenda.h"
#include "ancestry/content.h"
#include "ancestry/rearrange.h"
#include "common/stop.h"

namespace dcjilp::ancestry {

class Metropolis {
public:
    // `fixed` marks the extremities of the first ancestor that must keep their mates, or is empty.
    Metropolis(History& history, std::vector<std::uint8_t> fixed, Random& random, const Stop& stop);

    // While `pressing`, DCJs are also tried where they could only lower the excess.
    void sweep(double temperature, Weights weights, bool pressing);
    void form_habits(double reward) { joint_.habits.note(history_, reward); }

private:
    // Where the DCJs of one ancestor start.
    struct Cuts {
        Agenda agenda;
        Places open, loose;
        std::vector<Places> differing;  // by arm: at least where that neighbour does not agree
        Partners partners;
    };
    // A DCJ that would join u to w, which may lie so many `steps` along the walk on an arm.
    struct Try {
        int u, w, arm, steps, reach;
    };
    enum CopyMove { PAIRING, SHIFT, RELOCATION, KEEPING };
    // The copies of one branch that one kind of move starts from.
    struct Copies {
        CopyMove move;
        int per_try;
        Places open;
        Agenda agenda;
    };

    void open_cuts(int ancestor, std::vector<std::uint8_t> fixed);
    void open_copies(const Kinship& kin);
    void list_partners(int ancestor, bool pressing);

    void sweep_cuts(int ancestor);
    void try_batch(int ancestor);
    Outcome try_dcj(int ancestor, const Try& one);
    void try_crossover(int ancestor, int u);
    void sweep_copies(int branch, Copies& copies);
    Outcome try_copy(CopyMove move, int branch, int copy, bool rested);
    Outcome decide(double tolerance, bool stirs_copies);
    void wake_near_change(int branch, bool stirs_copies);

    bool out_of_time(unsigned moves_per_look);
    double draw_tolerance(bool rested);
    int draw_steps();
    int draw_reach();
    Outcome refused(double rise) const { return rise > barrier_ ? Outcome::miss : Outcome::hit; }

    History& history_;
    const Problem& problem_;
    Random& random_;
    const Stop& stop_;
    JointDcj joint_;
    ContentMove content_;
    std::vector<Cuts> cuts_;                   // by ancestor
    std::vector<std::vector<Copies>> copies_;  // by branch
    std::vector<std::array<int, 2>> arms_;     // by branch: its place among the arms of each end
    std::vector<Try> batch_;
    double temperature_ = 0;
    double barrier_ = 0;  // the rise that a resting place makes up for
    Weights weights_;
    unsigned sweeps_ = 0, moves_ = 0;
    bool late_ = false;
};

}  // namespace dcjilp::ancestry
