#include "gui/plans/PropertyEditor.h"

#include "gui/common/Widgets.h"
#include "server/workflow/RuleSet.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>

namespace Countersign {

PropertyEditor::PropertyEditor(QWidget *parent)
    : QWidget(parent)
    , m_layout(new QVBoxLayout(this))
    , m_add(makeButton(u"addProperty"_s, tr("Add property"), u"add"_s))
{
    m_layout->setContentsMargins({});
    m_layout->setSpacing(6);
    m_layout->addWidget(m_add, 0, Qt::AlignLeft);
    setFocusProxy(m_add);
    connect(m_add, &QPushButton::clicked, this, [this] { addRow().key->setFocus(); });
}

QLineEdit *PropertyEditor::valueField(const QString &key, bool isSecret)
{
    const auto found =
        std::ranges::find(m_rows, key, [](const Row &row) { return row.key->text().trimmed(); });
    Row &row = found == m_rows.end() ? addRow() : *found;
    row.isSecret |= isSecret;
    row.key->setText(key);
    updateRows();
    return row.value;
}

QJsonObject PropertyEditor::properties() const
{
    QJsonObject result;
    for (const Row &row : m_rows) {
        if (const QString key = row.key->text().trimmed(); !key.isEmpty() && !row.value->text().isEmpty())
            result.insert(key, row.value->text());
    }
    return result;
}

PropertyEditor::Row &PropertyEditor::addRow()
{
    auto *key = new QLineEdit;
    key->setObjectName(u"propertyKey"_s);
    key->setPlaceholderText(tr("Property"));
    key->setAccessibleName(tr("Property"));
    auto *value = new QLineEdit;
    auto *remove = new QToolButton;
    remove->setIcon(Theme::icon(u"close"_s));
    remove->setToolTip(tr("Remove this property"));
    remove->setAccessibleName(remove->toolTip());

    auto *line = new QWidget;
    auto *layout = new QHBoxLayout(line);
    layout->setContentsMargins({});
    layout->setSpacing(6);
    layout->addWidget(key, 2);
    layout->addWidget(value, 3);
    layout->addWidget(remove);
    m_layout->insertWidget(int(m_rows.size()), line);
    line->show();
    followInTabOrder(m_add->previousInFocusChain(), line);
    setTabOrder(remove, m_add);

    connect(key, &QLineEdit::textChanged, this, &PropertyEditor::updateRows);
    connect(value, &QLineEdit::textChanged, this, &PropertyEditor::updateRows);
    connect(remove, &QToolButton::clicked, this, [this, line, key] {
        m_rows.removeIf([key](const Row &row) { return row.key == key; });
        m_layout->removeWidget(line);
        line->deleteLater();
    });
    m_rows.append(Row{key, value});
    updateRows();
    return m_rows.last();
}

void PropertyEditor::updateRows()
{
    for (const Row &row : std::as_const(m_rows)) {
        const QString key = row.key->text().trimmed();
        const bool isSecret = row.isSecret || isSecretName(key);
        const bool isReference = row.value->text().startsWith(u"${");
        row.value->setEchoMode(isSecret && !isReference ? QLineEdit::Password : QLineEdit::Normal);
        row.value->setPlaceholderText(isSecret ? tr("The secret, or ${NAME}") : tr("Value"));
        row.value->setAccessibleName(tr("Value of %1").arg(key));
        row.value->setObjectName(u"property:"_s + key);
    }
}

} // namespace Countersign
