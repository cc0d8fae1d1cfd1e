#include "distance/graph/restriction.h"

#include <tuple>

#include "distance/graph/reduce.h"

namespace dcjilp {
namespace {

bool key_less(Choice x, Choice y) { return key_of(x) < key_of(y); }

int local_number(const Graph& open, int copy) {
    return int(std::lower_bound(open.origin.begin(), open.origin.end(), copy) -
               open.origin.begin());
}

}  // namespace

std::vector<int> orbit(const Graph& open, int copy) {
    const auto shape = [&](int c) {
        const int tail = open.link[2 * c], head = open.link[2 * c + 1];
        const bool ring = open.is_ring(c);
        return std::make_tuple(ring ? -9 : tail, ring ? -9 : head, open.circle[c]);
    };
    std::vector<int> alike;
    const Family& family = open.family_of(copy);
    for (int c = family.begin[open.side[copy]]; c < family.begin[open.side[copy] + 1]; ++c)
        if (shape(c) == shape(copy)) alike.push_back(open.origin[c]);
    return alike;
}

std::vector<int> Restriction::options(const Graph& open, int copy) const {
    std::vector<int> allowed;
    const auto offer = [&](int fate) {
        if (!std::binary_search(banned.begin(), banned.end(), Choice{open.origin[copy], fate},
                                key_less))
            allowed.push_back(fate);
    };
    const Family& family = open.family_of(copy);
    const int other = 1 - open.side[copy];
    for (int partner = family.begin[other]; partner < family.begin[other + 1]; ++partner)
        offer(open.origin[partner]);
    if (open.may_keep(copy)) offer(UNMATCHED);
    if (open.may_leave(copy)) offer(open.leftover());
    return allowed;
}

void Restriction::sort_bans() {
    std::sort(banned.begin(), banned.end(), key_less);
    const auto same = [](Choice x, Choice y) { return key_of(x) == key_of(y); };
    banned.erase(std::unique(banned.begin(), banned.end(), same), banned.end());
}

std::optional<Graph> Restriction::propagate(const Graph& graph) {
    sort_bans();
    while (true) {
        std::optional<Graph> open = reduce(graph, fates);
        if (!open) return std::nullopt;
        std::vector<int> bans(graph.copies(), 0);
        std::vector<Choice> live;
        for (const auto [copy, fate] : banned) {
            if (fates[copy] == fate) return std::nullopt;
            if (fates[copy] != OPEN || (fate >= 0 && fates[fate] != OPEN)) continue;
            live.push_back({copy, fate});
            ++bans[copy];
            if (fate >= 0) ++bans[fate];
        }
        banned = std::move(live);

        bool changed = false;
        for (int copy = 0; copy < open->copies(); ++copy) {
            const int whole = open->origin[copy],
                      partners = open->family_of(copy).count(1 - open->side[copy]);
            if (bans[whole] == 0 || bans[whole] + 1 < partners || fates[whole] != OPEN) continue;
            const std::vector<int> left = options(*open, copy);
            if (left.size() > 1) continue;
            if (left.empty() || (left[0] >= 0 && fates[left[0]] != OPEN)) return std::nullopt;
            assign(fates, whole, left[0]);
            changed = true;
        }
        if (!changed) return open;
    }
}

void Restriction::ban_orbit(const Graph& open, Choice choice) {
    const std::vector<int> partners = choice.fate < 0
                                          ? std::vector<int>{choice.fate}
                                          : orbit(open, local_number(open, choice.fate));
    for (int copy : orbit(open, local_number(open, choice.copy)))
        for (int fate : partners) banned.push_back({copy, fate});
}

}  // namespace dcjilp
