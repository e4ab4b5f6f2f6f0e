#include "server/workflow/Revert.h"

#include "server/workflow/Plan.h"
#include "server/workflow/SecretInput.h"

namespace Countersign {
namespace {

// plan_revert has a property map for each of encrypt's roles. Any other role uses the first.
QString propertiesArgument(const QString &role)
{
    const bool hasOwn = role == u"assisted_query" || role == u"like_query";
    return (hasOwn ? role : u"primary"_s) + u"_algorithm_properties"_s;
}

void askForSecret(const Rule &rule, const QString &role, const QString &key, const PlanRequest &request,
                  Secret &secret, Draft &draft)
{
    const QString argument = propertiesArgument(role);
    const QJsonValue given = request.map(argument).value(key);
    const Result<Secret> parsed = secretFromInput(given, role, key);
    if (!given.isUndefined() && parsed) {
        secret = *parsed;
        return;
    }
    const QString problem = given.isUndefined() ? u"Give it again."_tr : parsed.error().message;
    draft.ask(
        {.field = argument + u'.' + key,
         .message = u"The Proxy no longer holds the earlier %1 of %2, and it was never stored. %3"_tr.arg(
             key, rule.name(), problem),
         .type = Question::Type::Secret},
        IssueCode::PropertyMissing);
}

Rule withSecrets(Rule rule, const AppliedChange &applied, const PlanRequest &request, Draft &draft)
{
    const Rule *found = draft.now.find(rule.kind, rule.names);
    const Rule current = found ? *found : Rule();
    for (auto role = rule.algorithms.begin(); role != rule.algorithms.end(); ++role) {
        for (auto secret = role->secrets.begin(); secret != role->secrets.end(); ++secret) {
            if (applied.lostSecrets.contains(secretPath(rule, role.key(), secret.key())))
                askForSecret(rule, role.key(), secret.key(), request, *secret, draft);
            else
                *secret = current.algorithms.value(role.key()).secrets.value(secret.key(), *secret);
        }
    }
    return rule;
}

// Stored rules hold no secrets, so a change of a secret alone shows only in lostSecrets.
QList<RuleChange> changesOf(const AppliedChange &applied)
{
    QList<RuleChange> changes = applied.before.changesTo(applied.after);
    for (const Rule &rule : applied.before.rules()) {
        const Rule *after = applied.after.find(rule.kind, rule.names);
        const QString prefix = secretPath(rule, {}, {}).chopped(1);
        const bool lostOne = std::ranges::any_of(
            applied.lostSecrets, [&](const QString &path) { return path.startsWith(prefix); });
        if (lostOne && after && rule.matches(*after))
            changes.append({rule, *after});
    }
    return changes;
}

} // namespace

Result<void> draftRevert(const Planner &planner, const AppliedChange &applied, const PlanRequest &request,
                         ProxyReader &proxy, Draft &draft)
{
    if (const QList<RuleChange> drift = applied.after.changesTo(rulesAbout(draft.now, applied.subjects));
        !drift.isEmpty()) {
        const PlanIssue issue = driftIssue(drift);
        draft.fail(issue.code, issue.message,
                   u"Revert the later plans first, or plan the change that you want."_tr, issue.details);
        return {};
    }

    const QList<RuleChange> changes = changesOf(applied);
    for (const RuleChange &change : changes) {
        if (change.after && (!change.before || change.before->names != change.after->names))
            draft.wanted.remove(change.after->kind, change.after->names);
        if (change.before)
            draft.wanted.set(withSecrets(*change.before, applied, request, draft));
    }
    if (!draft.isReady())
        return {};

    const AppliedPlan original{PlanRequest(applied.arguments, request.secrets()), applied.operation,
                               applied.memo, changes};
    RETURN_IF_ERROR(planner.planRevert(original, request, proxy, draft));
    if (draft.isReady() && draft.steps.isEmpty()) {
        draft.fail(IssueCode::NotRestored, u"The plan changed nothing that can be reverted."_tr,
                   u"Plan the change that you want with its own planner."_tr);
    }
    return {};
}

} // namespace Countersign
