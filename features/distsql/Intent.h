#pragma once

#include <QStringList>

#include <optional>

namespace Countersign {
class PlanRequest;
}

namespace Countersign::DistSql {

// Keywords in natural_language_intent. An English keyword matches whole words in any letter case,
// and may be a phrase; one that ends in '*' matches any ending. A Chinese one matches anywhere.
// The "like" of "I would like" is never a keyword.
class Intent
{
public:
    explicit Intent(const PlanRequest &request);
    explicit Intent(QStringList textsNewestFirst);

    // True when a keyword is there, false when it is negated ("without LIKE", "no equality or
    // fuzzy search", "不需要模糊", "LIKE is not needed"), and empty when none is there.
    // The newest text that has any of the keywords decides.
    [[nodiscard]] std::optional<bool> stance(const QStringList &keywords) const;
    [[nodiscard]] bool affirms(const QStringList &keywords) const;

    // The index of the first group that is affirmed, in the newest text that affirms any.
    [[nodiscard]] std::optional<qsizetype> choose(const QList<QStringList> &groups) const;

private:
    QStringList m_texts;
};

// The field_semantics argument; else "phone", "id_card" or "email" from the intent or the words of
// the column's name; else that name in lower case.
[[nodiscard]] QString fieldSemantics(const PlanRequest &request, const QString &column);

} // namespace Countersign::DistSql
