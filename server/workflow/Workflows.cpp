#include "server/workflow/Workflows.h"

#include "server/base/Log.h"
#include "server/base/System.h"
#include "server/database/Databases.h"
#include "server/workflow/PlanApplier.h"
#include "server/workflow/PlanValidator.h"
#include "server/workflow/Revert.h"

namespace Countersign {
namespace {

QString planIdIn(const QJsonObject &arguments)
{
    return arguments.value(u"plan_id").toString().trimmed();
}

// Two names or accounts for one logical database still share its rules.
QString placeOf(const Target &target)
{
    return Target{target.host, target.port, target.database}.toString();
}

QString placeOf(const Database &database)
{
    return placeOf(Target::of(database.config().endpoint));
}

Result<std::shared_ptr<Database>> databaseFor(const PlanSnapshot &plan, const Databases &databases)
{
    QList<std::shared_ptr<Database>> candidates = databases.all();
    candidates.prepend(databases.find(plan.database));
    for (const auto &candidate : std::as_const(candidates)) {
        if (candidate && placeOf(*candidate) == placeOf(plan.target))
            return candidate;
    }
    return Error{ErrorCode::NotFound,
                 u"The plan was applied to %1, which is not among the configured databases."_tr.arg(
                     placeOf(plan.target)),
                 u"Add a connection to it, and try again."_tr};
}

Draft askForDatabase(const Plan &plan, const QStringList &names)
{
    Draft draft;
    draft.ask({u"database"_s, u"Which database?"_tr, names}, IssueCode::DatabaseMissing);
    for (const QString &input : plan.info.basicInputs) {
        if (!plan.request.has(input))
            draft.ask({input, u"Which %1?"_tr.arg(QString(input).replace(u'_', u' '))},
                      missingInputCode(input));
    }
    return draft;
}

void logFailure(const Result<void> &saved, const QString &planId)
{
    if (!saved)
        Log::error(u"plan_not_saved"_s, {{u"plan_id"_s, planId}, {u"cause"_s, saved.error().message}});
}

} // namespace

Workflows::Workflows(Databases &databases, Gate &gate, Limits limits)
    : m_databases(databases)
    , m_gate(gate)
    , m_limits(limits)
{
}

Workflows::~Workflows()
{
    QObject::disconnect(m_decisions);
    const QStringList sessions = m_sessions.keys();
    for (const QString &session : sessions)
        endSession(session);
}

void Workflows::addPlanner(const std::shared_ptr<const Planner> &planner)
{
    m_planners.append(planner);
}

void Workflows::setListener(std::function<void(const QString &)> listener)
{
    m_listener = listener;
    m_decisions = QObject::connect(
        &m_gate, &Gate::decided, &m_gate,
        [listener](const QString &, const QString &, const QString &planId) {
            if (!planId.isEmpty())
                listener(planId);
        },
        Qt::DirectConnection);
}

void Workflows::setSecrets(const QMap<QString, QString> &secrets)
{
    const std::lock_guard lock(m_mutex);
    m_secrets = secrets;
}

QList<PlannerInfo> Workflows::planners() const
{
    QList<PlannerInfo> infos;
    for (const auto &planner : m_planners)
        infos.append(planner->info());
    return infos;
}

Result<Plan> Workflows::plan(const QString &tool, const QJsonObject &arguments, const ServiceContext &context)
{
    const auto planner = std::ranges::find_if(
        m_planners, [&](const auto &candidate) { return candidate->info().tool == tool; });
    if (planner == m_planners.end())
        return Error{ErrorCode::UnsupportedTool, u"There is no planner %1."_tr.arg(tool)};
    const Drafter drafter = [](const Plan &plan, ProxyReader &proxy, Draft &draft) {
        return plan.planner->plan(plan.request, proxy, draft);
    };
    if (planIdIn(arguments).isEmpty()) {
        Plan fresh = newPlan(*planner, context);
        fresh.request.overlay(arguments);
        return add(fresh, drafter, context);
    }

    ASSIGN_OR_RETURN(const auto existing, open(planIdIn(arguments), context.sessionId()));
    if (const Plan earlier = existing->get(); earlier.planner != *planner || !earlier.revertOf.isEmpty()) {
        return Error{ErrorCode::StaleWorkflow,
                     u"The plan %1 belongs to another planning tool."_tr.arg(earlier.id),
                     u"Leave plan_id out to start a new plan."_tr};
    }
    return planAgain(*existing, arguments, drafter, context);
}

Result<Plan> Workflows::planRevert(const QJsonObject &arguments, const ServiceContext &context)
{
    const auto named = open(planIdIn(arguments), context.sessionId());
    const Plan earlier = named ? (*named)->get() : Plan();
    const bool continues = !earlier.revertOf.isEmpty() && !earlier.applied;
    ASSIGN_OR_RETURN(const PlanSnapshot original,
                     revertible(continues ? earlier.revertOf : planIdIn(arguments), context));
    const AppliedChange applied = PlanRecord::fromJson(original.document).applied.value_or(AppliedChange());
    const Drafter drafter = [&](const Plan &plan, ProxyReader &proxy, Draft &draft) -> Result<void> {
        RETURN_IF_ERROR(draftRevert(*plan.planner, applied, plan.request, proxy, draft));
        draft.title = u"Revert: %1"_tr.arg(original.title);
        return {};
    };
    if (continues)
        return planAgain(**named, arguments, drafter, context);

    ASSIGN_OR_RETURN(const auto planner, plannerOf(original));
    ASSIGN_OR_RETURN(const auto database, databaseFor(original, m_databases));
    Plan fresh = newPlan(planner, context);
    fresh.revertOf = original.id;
    fresh.revertedArguments = applied.arguments;
    fresh.request.overlay(arguments);
    fresh.request.set(u"database"_s, database->name());
    return add(fresh, drafter, context);
}

Result<std::shared_ptr<const Planner>> Workflows::plannerOf(const PlanSnapshot &plan) const
{
    const auto planner = std::ranges::find_if(
        m_planners, [&](const auto &candidate) { return candidate->info().kind == plan.kind; });
    if (planner == m_planners.end()) {
        return Error{ErrorCode::UnsupportedTool, u"This server has no planner for %1."_tr.arg(plan.kind),
                     u"Start it with that feature."_tr};
    }
    return *planner;
}

Result<PlanSnapshot> Workflows::revertible(const QString &planId, const ServiceContext &context) const
{
    ASSIGN_OR_RETURN(const std::optional<PlanSnapshot> found, PlanStore(m_gate.journal()).find(planId));
    if (!found || (found->caller != context.caller() && context.sessionId() != consoleSession())) {
        return Error{ErrorCode::StaleWorkflow, u"You have applied no plan %1."_tr.arg(planId),
                     u"Pass the plan_id of a plan that you applied."_tr};
    }
    if (!found->durable) {
        return Error{ErrorCode::InvalidState,
                     u"The plan %1 has not been applied, so there is nothing to revert."_tr.arg(planId),
                     u"If it was run by hand, validate it first."_tr};
    }
    if (found->live && found->status == planStatusName(PlanStatus::Running))
        return Error{ErrorCode::InvalidState, u"The plan %1 is being applied."_tr.arg(planId),
                     u"Wait for it, or stop it."_tr};
    return *found;
}

Plan Workflows::newPlan(const std::shared_ptr<const Planner> &planner, const ServiceContext &context) const
{
    const SecretLookup lookup = [this](const QString &name) -> std::optional<QString> {
        const std::lock_guard lock(m_mutex);
        return m_secrets.contains(name) ? std::optional(m_secrets.value(name)) : std::nullopt;
    };
    return {.id = System::randomId(u"plan-"_s),
            .requester = {context.caller(), context.sessionId(), context.session().clientName},
            .planner = planner,
            .info = planner->info(),
            .request = PlanRequest({}, lookup)};
}

Result<Plan> Workflows::add(Plan plan, const Drafter &drafter, const ServiceContext &context)
{
    RETURN_IF_ERROR(draft(plan, drafter, context));
    const auto openPlan = std::make_shared<OpenPlan>(plan, [this](const Plan &changed) { publish(changed); });
    std::shared_ptr<OpenPlan> forgotten;
    {
        const std::lock_guard lock(m_mutex);
        QList<Entry> &entries = m_sessions[context.sessionId()];
        entries.append({plan.id, openPlan});
        if (entries.size() > m_limits.plansPerSession) {
            const auto idle =
                std::ranges::find_if(entries, [](const Entry &entry) { return !entry.plan->isRunning(); });
            forgotten = entries.takeAt(idle - entries.begin()).plan;
        }
    }
    if (forgotten)
        close(*forgotten, u"Its session has too many newer plans."_tr);
    publish(plan);
    return plan;
}

Result<Plan> Workflows::planAgain(OpenPlan &openPlan, const QJsonObject &arguments, const Drafter &drafter,
                                  const ServiceContext &context)
{
    const auto callLock = openPlan.lockForCall();
    Plan plan = openPlan.get();
    if (plan.status == PlanStatus::Running) {
        return Error{ErrorCode::InvalidState, u"The plan %1 is being applied."_tr.arg(plan.id),
                     u"Wait for it with review-then-execute."_tr};
    }
    const QString appliedTo = plan.applied ? placeOf(*plan.database) : QString();
    plan.request.overlay(arguments);
    RETURN_IF_ERROR(draft(plan, drafter, context));
    if (plan.applied && placeOf(*plan.database) != appliedTo) {
        return Error{ErrorCode::InvalidState,
                     u"The plan %1 has been applied to %2."_tr.arg(plan.id, appliedTo),
                     u"Leave plan_id out to plan for another database."_tr};
    }
    m_gate.voidPlan(plan.id, u"It was planned again."_tr);
    openPlan.unreportedRun.reset();
    return openPlan.update([&plan](Plan &stored) { stored = plan; });
}

Result<void> Workflows::draft(Plan &plan, const Drafter &drafter, const ServiceContext &context) const
{
    if (!plan.request.has(u"database"_s)) {
        plan.adopt(askForDatabase(plan, m_databases.names()));
        return {};
    }
    ASSIGN_OR_RETURN(plan.database, m_databases.require(plan.request.text(u"database"_s)));
    const Result<std::unique_ptr<LiveProxy>> proxy = LiveProxy::open(plan.database, context.cancel());
    if (!proxy && proxy.error().code != ErrorCode::UnsupportedCapability)
        return proxy.error();
    Draft drafted;
    if (proxy) {
        ASSIGN_OR_RETURN(const RuleSet rules, plan.planner->readRules(**proxy));
        drafted = Draft(rules);
        RETURN_IF_ERROR(drafter(plan, **proxy, drafted));
    } else {
        drafted.fail(IssueCode::ProxyNeeded, proxy.error().message, proxy.error().remedy);
    }
    plan.adopt(drafted);
    const QList<PlanIssue> unusable = unusableSecrets(plan);
    for (const PlanIssue &issue : unusable)
        plan.draft.warn(issue.code, issue.message, issue.userAction, issue.details);
    return {};
}

Result<ApplyOutcome> Workflows::preview(const QString &planId, const ServiceContext &context)
{
    ASSIGN_OR_RETURN(const auto plan, openForUse(planId, context.sessionId()));
    return PlanApplier(*plan, m_gate, m_limits, context).preview();
}

Result<ApplyOutcome> Workflows::exportPackage(const QString &planId, const ServiceContext &context)
{
    ASSIGN_OR_RETURN(const auto plan, openForUse(planId, context.sessionId()));
    return PlanApplier(*plan, m_gate, m_limits, context).exportPackage();
}

Result<ApplyOutcome> Workflows::execute(const QString &planId,
                                        const std::optional<QStringList> &approvedSteps,
                                        const ServiceContext &context)
{
    ASSIGN_OR_RETURN(const auto plan, openForUse(planId, context.sessionId()));
    const auto ruleLockOf = [this](const Database &database) {
        const std::lock_guard lock(m_mutex);
        std::shared_ptr<std::timed_mutex> &ruleLock = m_ruleLocks[placeOf(database)];
        if (!ruleLock)
            ruleLock = std::make_shared<std::timed_mutex>();
        return ruleLock;
    };
    return PlanApplier(*plan, m_gate, m_limits, context).execute(approvedSteps, ruleLockOf);
}

Result<ValidationOutcome> Workflows::validate(const QString &planId, const ServiceContext &context)
{
    const auto plan = openForUse(planId, context.sessionId());
    if (plan)
        return validatePlan(**plan, m_gate, context.cancel());

    // One that is stored as running, and yet can be reverted, has lost its server.
    const Result<PlanSnapshot> stored = revertible(planId.trimmed(), context);
    if (!stored || stored->status != planStatusName(PlanStatus::Running))
        return plan.error();
    ASSIGN_OR_RETURN(const auto planner, plannerOf(*stored));
    ASSIGN_OR_RETURN(const auto database, databaseFor(*stored, m_databases));
    ASSIGN_OR_RETURN(const auto proxy, LiveProxy::open(database, context.cancel()));
    ASSIGN_OR_RETURN(const RuleSet rules, planner->readRules(*proxy));
    return validateInterrupted(stored->id, PlanRecord::fromJson(stored->document), rules);
}

Result<Plan> Workflows::find(const QString &planId, const QString &session) const
{
    ASSIGN_OR_RETURN(const auto plan, open(planId, session));
    return plan->get();
}

QList<Plan> Workflows::plansOf(const QString &session) const
{
    const std::lock_guard lock(m_mutex);
    QList<Plan> plans;
    const QList<Entry> entries = m_sessions.value(session);
    for (const Entry &entry : entries)
        plans.append(entry.plan->get());
    return plans;
}

Result<std::shared_ptr<OpenPlan>> Workflows::open(const QString &planId, const QString &session) const
{
    const std::lock_guard lock(m_mutex);
    const QList<Entry> entries = m_sessions.value(session);
    const auto found = std::ranges::find(entries, planId.trimmed(), &Entry::id);
    if (found != entries.cend())
        return found->plan;
    return Error{ErrorCode::StaleWorkflow, u"This session has no plan %1."_tr.arg(planId),
                 u"A plan lasts as long as the session that made it. Plan again, without plan_id. One that "
                 "was applied can still be reverted."_tr};
}

// The console can edit a connection at any time, and a plan must obey its present approval mode.
Result<std::shared_ptr<OpenPlan>> Workflows::openForUse(const QString &planId, const QString &session) const
{
    ASSIGN_OR_RETURN(const auto found, open(planId, session));
    const auto callLock = found->lockForCall();
    const std::shared_ptr<Database> planned = found->get().database;
    if (!planned || found->isRunning())
        return found;
    const std::shared_ptr<Database> current = m_databases.find(planned->name());
    if (current == planned)
        return found;
    if (!current || placeOf(*current) != placeOf(*planned)) {
        const Error moved{
            ErrorCode::InvalidState,
            u"The connection %1 has been removed, or now leads elsewhere."_tr.arg(planned->name()),
            u"Plan again, without plan_id."_tr};
        m_gate.voidPlan(planId, moved.message);
        return moved;
    }
    found->update([&current](Plan &plan) { plan.database = current; });
    return found;
}

void Workflows::discard(const QString &planId, const QString &session)
{
    const auto found = open(planId, session);
    if (!found)
        return;
    {
        const std::lock_guard lock(m_mutex);
        m_sessions[session].removeIf([&found](const Entry &entry) { return entry.plan == *found; });
    }
    close(**found, u"Its plan was discarded."_tr);
}

void Workflows::endSession(const QString &session)
{
    std::unique_lock lock(m_mutex);
    const QList<Entry> entries = m_sessions.take(session);
    lock.unlock();
    for (const Entry &entry : entries)
        entry.plan->requestStop();
    for (const Entry &entry : entries)
        close(*entry.plan, u"The client's session has ended."_tr);
}

void Workflows::close(OpenPlan &openPlan, const QString &reason) const
{
    const auto callLock = openPlan.lockForCall();
    openPlan.stop();
    const Plan plan = openPlan.get();
    m_gate.voidPlan(plan.id, reason);
    if (!plan.applied)
        logFailure(PlanStore(m_gate.journal()).remove(plan.id), plan.id);
}

void Workflows::publish(const Plan &plan) const
{
    logFailure(PlanStore(m_gate.journal()).save(plan.snapshot()), plan.id);
    if (m_listener)
        m_listener(plan.id);
}

} // namespace Countersign
