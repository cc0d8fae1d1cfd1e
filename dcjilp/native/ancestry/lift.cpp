#include "ancestry/lift.h"

#include <climits>
#include <numeric>

#include "ancestry/chromosomes.h"

namespace dcjilp::ancestry {

Mates straight_lift(const Mates& ancestor, int tracks) {
    Mates lift;
    for (int track = 0, size = static_cast<int>(ancestor.size()); track < tracks; ++track)
        for (int mate : ancestor) lift.push_back(mate < 0 ? mate : mate + track * size);
    return lift;
}

LiftedDcj::LiftedDcj(const Branch& lift, const Dcj& dcj) {
    const int tracks = lift.kin().multiplicity;
    std::array<bool, MOST_TRACKS> done{}, taken{};
    for (int left = tracks; left > 0; --left) {
        int least = INT_MAX, own = 0, partner = 0;
        for (int one = 0; one < tracks; ++one)
            for (int other = 0; other < tracks && !done[one]; ++other) {
                if (taken[other]) continue;
                const int u = lift.on_track(one, dcj.u), w = lift.on_track(other, dcj.w);
                const Dcj lifted{u, lift.mate(0, u), w, w < 0 ? TELOMERE : lift.mate(0, w)};
                if (const int added = lift.rise(0, lifted).events; added < least)
                    least = added, own = one, partner = other, on_track[one] = lifted;
            }
        done[own] = taken[partner] = true, rise += least;
    }
}

Dcj draw_crossover(const Branch& lift, int e, Random& random) {
    const int tracks = lift.kin().multiplicity, one = random.below(tracks);
    const int u = lift.on_track(one, e);
    const int x = lift.on_track((one + 1 + random.below(tracks - 1)) % tracks, e);
    return {u, lift.mate(0, u), lift.mate(0, x), x};
}

int twists(const Branch& lift, const Mates& ancestor) {
    int total = 0;
    for (const Row& row : read_rows(ancestor)) {
        if (!row.circular) continue;
        std::array<bool, MOST_TRACKS> seen{};
        for (int first = 0; first < lift.kin().multiplicity; ++first)
            for (int track = first; !seen[track]; total += track != first) {
                seen[track] = true;
                int e = lift.on_track(track, row.entries.front());
                for (std::size_t left = row.entries.size(); left > 0; --left)
                    e = lift.mate(0, e ^ 1);
                track = e / (2 * lift.kin().track);
            }
    }
    return total;
}

Fates straight_fates(const Branch& lift, const Mates& ancestor) {
    std::vector<int> numbers(lift.kin().copies());
    std::iota(numbers.begin(), numbers.end(), 0);
    for (const Row& row : read_rows(ancestor))
        for (int track = 0; track < lift.kin().multiplicity; ++track) {
            int e = lift.on_track(track, row.entries.front());
            for (int entry : row.entries)
                numbers[e >> 1] = lift.on_track(track, entry) >> 1, e = lift.mate(0, e ^ 1);
        }
    return renumbered(lift.fates(), numbers);
}

Fates renumbered(const Fates& fates, const std::vector<int>& numbers) {
    Fates found(fates.size());
    for (std::size_t copy = 0; copy < fates.size(); ++copy)
        found[numbers[copy]] = fates[copy] < 0 ? fates[copy] : numbers[fates[copy]];
    return found;
}

}  // namespace dcjilp::ancestry
