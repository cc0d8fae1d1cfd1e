#include "ancestry/threading.h"

#include <cmath>
#include <tuple>

#include "ancestry/chromosomes.h"

namespace dcjilp::ancestry {
namespace {

// Two genes of one segment may be this far apart in the ancestor, which few runs of lost genes are.
// In a small genome that would be anywhere, so there it is one place for so many genes.
constexpr int WIDEST_GAP = 40, GENES_PER_PLACE = 20;
// A gene's neighbours are so many on each side in the leaf, as a few may have come from elsewhere.
constexpr int NEIGHBOURS = 6;
// A shorter segment may be a stray, so it takes what the others leave.
constexpr std::size_t LONG_SEGMENT = 5;
// Two breaks this close may be one, since each track shows it only at the genes that it has kept.
constexpr int MARGIN = 6;
constexpr int MOST_CANDIDATES = 8;  // it bounds the time that a large family takes
// A break that another leaf has too says as much as so many genes.
constexpr double BREAK_WEIGHT = 4;

}  // namespace

Threading::Threading(const Node& ancestor, const Mates& mates, int tracks, Random& random)
    : ancestor_(ancestor),
      tracks_(tracks),
      random_(random),
      place_(ancestor.genes(), NONE),
      row_(place_),
      forward_(place_.size()),
      seen_(tracks * place_.size()),
      broken_(2 * seen_.size()) {
    for (const Row& row : read_rows(mates))
        for (int entry : row.entries) {
            const int gene = entry >> 1;
            place_[gene] = static_cast<int>(gene_at_.size()), gene_at_.push_back(gene);
            row_[gene] = row.entries.front(), forward_[gene] = !(entry & 1);
        }
    present_ = gene_at_;
    std::sort(present_.begin(), present_.end());
    reach_ = std::min<int>(WIDEST_GAP, 1 + gene_at_.size() / GENES_PER_PLACE);
}

Kinship::Copies Threading::copies(int family) const {
    const auto first = [&](int wanted) {
        const auto before = [&](int gene) { return ancestor_.family[gene] < wanted; };
        return std::partition_point(present_.data(), present_.data() + present_.size(), before);
    };
    return {first(family), first(family + 1)};
}

bool Threading::near(int one, int other) const {
    return row_[one] == row_[other] && std::abs(place_[one] - place_[other]) <= reach_;
}

// For the genes of one chromosome that have none: the copy that has most neighbours near it.
void Threading::find_homes(const Node& leaf, const std::vector<int>& entries, Homes& homes) const {
    const int size = static_cast<int>(entries.size());
    std::vector<Kinship::Copies> candidates;
    for (int entry : entries) {
        const int* known = &homes[entry >> 1];
        const auto [first, last] =
            *known == NONE ? copies(leaf.family[entry >> 1]) : Kinship::Copies{known, known + 1};
        candidates.push_back({first, first + std::min<int>(last - first, MOST_CANDIDATES)});
    }
    for (int at = 0; at < size; ++at) {
        const int from = std::max(at - NEIGHBOURS, 0), to = std::min(at + NEIGHBOURS + 1, size);
        int& best = homes[entries[at] >> 1];
        if (candidates[at].size() == 1) best = *candidates[at].first;
        if (candidates[at].size() <= 1) continue;
        double most = -1;
        for (int home : candidates[at]) {
            double support = random_.unit() / (reach_ + 1);
            for (int beside = from; beside < to; ++beside)
                for (int other : candidates[beside])
                    if (beside != at && other != home && near(home, other))
                        support += 1.0 / std::abs((beside - at) * (place_[home] - place_[other]));
            if (support > most) most = support, best = home;
        }
        candidates[at] = {&best, &best + 1};
    }
}

std::vector<Threading::Segment> Threading::find_segments(const Node& leaf, Homes& homes) const {
    std::vector<Segment> segments;
    std::vector<int> holder(place_.size(), NONE);  // by home: the latest segment with it
    for (const Row& row : read_rows(leaf.mates)) {
        find_homes(leaf, row.entries, homes);
        std::vector<std::pair<int, int>> earlier;  // a home, and its segment
        for (int entry : row.entries) {
            const int home = homes[entry >> 1];
            if (home == NONE) continue;
            const auto last = earlier.rbegin() + std::min<std::size_t>(earlier.size(), NEIGHBOURS);
            const auto found = std::find_if(earlier.rbegin(), last, [&](const auto& one) {
                return near(one.first, home) && holder[home] != one.second;
            });
            const int own = found == last ? static_cast<int>(segments.size()) : found->second;
            if (found == last) segments.push_back({{}, place_[home], place_[home]});
            Segment& segment = segments[own];
            segment.genes.push_back(entry >> 1);
            segment.low = std::min(segment.low, place_[home]);
            segment.high = std::max(segment.high, place_[home]);
            // A tandem copy must not lead the genes after it away.
            const bool tandem = !earlier.empty() && earlier.back().first == home;
            if (!tandem) holder[home] = own, earlier.push_back({home, own});
        }
    }
    chain(segments);
    // From left to right, as that way intervals need the fewest tracks.
    std::stable_sort(segments.begin(), segments.end(), [](const Segment& a, const Segment& b) {
        const auto key = [](const Segment& one) {
            const std::size_t size = std::min(one.genes.size(), LONG_SEGMENT);
            return std::pair(LONG_SEGMENT - size, one.low);
        };
        return key(a) < key(b);
    });
    return segments;
}

// Where one track breaks and no other, the segment that ends and the one that starts are on it.
void Threading::chain(std::vector<Segment>& segments) const {
    std::vector<std::tuple<int, bool, int>> ends;  // a place, whether a segment starts, and which
    for (int at = 0; at < static_cast<int>(segments.size()); ++at)
        if (segments[at].genes.size() >= LONG_SEGMENT)
            ends.emplace_back(segments[at].low, true, at),
                ends.emplace_back(segments[at].high, false, at);
    std::sort(ends.begin(), ends.end());
    const int size = static_cast<int>(ends.size());
    const auto apart = [&](int at) {
        return at < 0 || at + 1 >= size ||
               std::get<0>(ends[at + 1]) - std::get<0>(ends[at]) > MARGIN;
    };
    for (int at = size - 2; at >= 0; --at) {
        const auto [high, opens, left] = ends[at];
        const auto [low, starts, right] = ends[at + 1];
        if (opens || !starts || !apart(at - 1) || !apart(at + 1)) continue;
        if (!near(gene_at_[high], gene_at_[low])) continue;
        const std::vector<int> genes = std::move(segments[right].genes);
        segments[left].genes.insert(segments[left].genes.end(), genes.begin(), genes.end());
        segments[left].high = segments[right].high;
    }
    const auto gone = [](const Segment& segment) { return segment.genes.empty(); };
    segments.erase(std::remove_if(segments.begin(), segments.end(), gone), segments.end());
}

// The end of the home of this extremity of a leaf, if the next gene does not go on from there.
int Threading::jump(const Node& leaf, const Homes& homes, int e) const {
    const int mate = leaf.mates[e], home = homes[e >> 1];
    if (mate < 0 || homes[mate >> 1] == NONE) return NONE;
    const int next = homes[mate >> 1];
    const bool rightwards = forward_[home] == bool(e & 1);
    const bool goes_on = near(home, next) && rightwards == (place_[next] > place_[home]) &&
                         rightwards != (forward_[next] == bool(mate & 1));
    return goes_on ? NONE : 2 * home + (e & 1);
}

int Threading::choose_track(const Node& leaf, const Homes& homes, const Segment& segment,
                            int room) {
    const double density = double(segment.genes.size()) / (segment.high - segment.low + 1);
    int best = 0;
    double most = -HUGE_VAL;
    for (int track = 0; track < tracks_ && tracks_ > 1; ++track) {
        const int first = track * ancestor_.genes();
        double likeness = 0, overlap = 0;
        for (int place = segment.low; place <= segment.high; ++place) {
            const int copy = first + gene_at_[place];
            overlap += spanned_[copy] >= room, likeness -= density * seen_[copy];
        }
        for (int gene : segment.genes) {
            likeness += seen_[first + homes[gene]];
            for (int e : {2 * gene, 2 * gene + 1})
                if (const int end = jump(leaf, homes, e); end != NONE)
                    likeness += BREAK_WEIGHT * broken_[2 * first + end];
        }
        const double worth = likeness / std::max(leaves_, 1) - overlap + random_.unit() / 2;
        if (worth > most) most = worth, best = track;
    }
    return best;
}

void Threading::lay(const Node& leaf, int room, Homes& homes) {
    spanned_.assign(seen_.size(), 0);
    std::vector<int> held(seen_.size(), 0), crowded;
    Homes lifted(homes.size(), NONE);
    const auto settle = [&](int gene, int copy) {
        if (held[copy] < room) lifted[gene] = copy, ++held[copy], ++seen_[copy];
        return lifted[gene] != NONE;
    };
    for (const Segment& segment : find_segments(leaf, homes)) {
        const int first = choose_track(leaf, homes, segment, room) * ancestor_.genes();
        for (int place = segment.low; place <= segment.high; ++place)
            ++spanned_[first + gene_at_[place]];
        for (int gene : segment.genes) {
            if (!settle(gene, first + homes[gene])) crowded.push_back(gene);
            for (int e : {2 * gene, 2 * gene + 1})
                if (const int end = jump(leaf, homes, e); end != NONE) ++broken_[2 * first + end];
        }
    }
    std::vector<int> full(ancestor_.genes(), 0);  // by a family's first gene: the copies passed
    for (int gene : crowded) {
        const Kinship::Copies own = copies(leaf.family[gene]);
        for (int& at = full[*own.first]; at < own.size() * tracks_; ++at)
            if (settle(gene, own.first[at / tracks_] + at % tracks_ * ancestor_.genes())) break;
    }
    homes = lifted, ++leaves_;
}

}  // namespace dcjilp::ancestry
