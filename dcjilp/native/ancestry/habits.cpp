#include "ancestry/habits.h"

namespace dcjilp::ancestry {

void Habits::note(const History& history, double reward) {
    habits_.resize(history.problem().ancestors);
    for (int ancestor = 0; ancestor < history.problem().ancestors; ++ancestor) {
        const Mates& mates = history.mates(ancestor);
        habits_[ancestor].resize(mates.size());
        for (std::size_t e = 0; e < mates.size(); ++e) {
            auto& own = habits_[ancestor][e];
            auto habit = std::find_if(own.begin(), own.end(),
                                      [&](Habit one) { return one.mate == mates[e]; });
            if (habit == own.end()) {
                habit = std::min_element(own.begin(), own.end(),
                                         [](Habit x, Habit y) { return x.earned < y.earned; });
                *habit = {mates[e], 0};
            }
            habit->earned += static_cast<float>(reward);
        }
    }
    total_ += reward;
}

}  // namespace dcjilp::ancestry
