#pragma once

#include "server/workflow/PlanIssue.h"

#include <QJsonArray>
#include <QList>
#include <QMap>

#include <array>

namespace Countersign {

enum class ValidationLayer { Ddl, Rule, LogicalMetadata, SqlExecutability };

inline constexpr std::array validationLayers{ValidationLayer::Ddl, ValidationLayer::Rule,
                                             ValidationLayer::LogicalMetadata,
                                             ValidationLayer::SqlExecutability};

// The name on the wire, such as "logical_metadata".
[[nodiscard]] QString validationLayerName(ValidationLayer layer);

struct Mismatch
{
    ValidationLayer layer = ValidationLayer::Rule;
    QString expected;
    QString actual;
    QString impact;
    QString remediation;

    [[nodiscard]] IssueCode code() const;
    [[nodiscard]] QJsonObject toJson() const;
};

// What was checked and what was wrong. Nothing in it may be a secret or a row value.
class Validation
{
public:
    enum class Status { Skipped, Passed, Failed };

    // A layer is skipped until it has evidence, and has failed once it has a mismatch.
    void pass(ValidationLayer layer, const QJsonValue &evidence);
    void fail(const Mismatch &mismatch);
    // Reported even when validation passes.
    void warn(IssueCode code, const QString &message, const QString &userAction,
              const QJsonObject &details = {});

    [[nodiscard]] bool passed() const { return m_mismatches.isEmpty(); }
    [[nodiscard]] Status status(ValidationLayer layer) const;
    [[nodiscard]] QJsonArray evidence(ValidationLayer layer) const;
    [[nodiscard]] const QList<Mismatch> &mismatches() const { return m_mismatches; }
    [[nodiscard]] const QList<PlanIssue> &warnings() const { return m_warnings; }

private:
    QMap<ValidationLayer, QJsonArray> m_evidence;
    QList<Mismatch> m_mismatches;
    QList<PlanIssue> m_warnings;
};

// The name on the wire, such as "passed".
[[nodiscard]] QString validationStatusName(Validation::Status status);

} // namespace Countersign
