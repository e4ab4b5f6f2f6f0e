#include "server/workflow/Validation.h"

#include "server/base/Literals.h"

namespace Countersign {

QString validationLayerName(ValidationLayer layer)
{
    switch (layer) {
    case ValidationLayer::Ddl:
        return u"ddl"_s;
    case ValidationLayer::Rule:
        return u"rule"_s;
    case ValidationLayer::LogicalMetadata:
        return u"logical_metadata"_s;
    case ValidationLayer::SqlExecutability:
        return u"sql_executability"_s;
    }
    Q_UNREACHABLE();
}

QString validationStatusName(Validation::Status status)
{
    if (status == Validation::Status::Skipped)
        return u"skipped"_s;
    return status == Validation::Status::Passed ? u"passed"_s : u"failed"_s;
}

IssueCode Mismatch::code() const
{
    switch (layer) {
    case ValidationLayer::Ddl:
        return IssueCode::DdlMismatch;
    case ValidationLayer::Rule:
        return IssueCode::RuleMismatch;
    case ValidationLayer::LogicalMetadata:
        return IssueCode::MetadataMismatch;
    case ValidationLayer::SqlExecutability:
        return IssueCode::ProbeFailed;
    }
    Q_UNREACHABLE();
}

QJsonObject Mismatch::toJson() const
{
    return {{u"code"_s, issueCodeName(code())},
            {u"layer"_s, validationLayerName(layer)},
            {u"expected"_s, expected},
            {u"actual"_s, actual},
            {u"impact"_s, impact},
            {u"remediation"_s, remediation}};
}

void Validation::pass(ValidationLayer layer, const QJsonValue &evidence)
{
    m_evidence[layer].append(evidence);
}

void Validation::fail(const Mismatch &mismatch)
{
    m_mismatches.append(mismatch);
}

void Validation::warn(IssueCode code, const QString &message, const QString &userAction,
                      const QJsonObject &details)
{
    m_warnings.append(
        {code, PlanIssue::Severity::Warning, message, userAction, details, false, u"validating"_s});
}

Validation::Status Validation::status(ValidationLayer layer) const
{
    if (std::ranges::count(m_mismatches, layer, &Mismatch::layer) > 0)
        return Status::Failed;
    return m_evidence.contains(layer) ? Status::Passed : Status::Skipped;
}

QJsonArray Validation::evidence(ValidationLayer layer) const
{
    return m_evidence.value(layer);
}

} // namespace Countersign
