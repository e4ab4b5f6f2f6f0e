#include "gui/browse/CatalogTree.h"

#include "gui/browse/CellDelegate.h"
#include "gui/common/Widgets.h"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QTimer>
#include <QTreeView>

namespace Countersign {

CatalogTree::CatalogTree(CatalogModel &catalog, QWidget *parent)
    : QWidget(parent)
    , m_filter(new CatalogFilter(catalog, this))
    , m_field(makeSearchField(u"browseFilter"_s, tr("Filter by name")))
    , m_tree(new QTreeView)
    , m_noMatch((new Label(tr("No name matches the filter."), Label::Style::Muted))->wrapped())
{
    m_tree->setObjectName(u"catalogTree"_s);
    m_tree->setAccessibleName(tr("Databases and their objects"));
    m_tree->setHeaderHidden(true);
    m_tree->setUniformRowHeights(true);
    m_tree->setIndentation(14);
    m_tree->setItemDelegate(new CellDelegate(this));
    m_tree->setModel(m_filter);
    m_noMatch->setObjectName(u"browseNoMatch"_s);
    m_noMatch->setAlignment(Qt::AlignCenter);
    m_noMatch->hide();
    m_field->installEventFilter(this);
    addCopyAction();

    auto *top = new QVBoxLayout;
    top->setContentsMargins(10, 10, 10, 2);
    top->setSpacing(16);
    top->addWidget(m_field);
    top->addWidget(m_noMatch);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(top);
    layout->addWidget(m_tree, 1);

    // Rows come in bursts, and the tree must not be changed while it is being told of them.
    auto *settle = new QTimer(this);
    settle->setSingleShot(true);
    connect(m_filter, &CatalogFilter::rowsInserted, settle, qOverload<>(&QTimer::start));
    connect(settle, &QTimer::timeout, this, [this] { arrange({}); });
    connect(m_field, &QLineEdit::textChanged, this, &CatalogTree::applyFilter);
    connect(m_tree, &QTreeView::expanded, this,
            [this](const QModelIndex &index) { rememberOpen(index, true); });
    connect(m_tree, &QTreeView::collapsed, this,
            [this](const QModelIndex &index) { rememberOpen(index, false); });
    connect(m_tree->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this](const QModelIndex &index) {
                if (!index.isValid())
                    return;
                m_wanted.clear();
                Q_EMIT currentChanged(m_filter->itemAt(index).path);
            });
}

void CatalogTree::select(const ObjectPath &path)
{
    m_field->clear();
    m_wanted = path.uri();
    if (path.type <= ObjectType::Schema)
        m_open.insert(m_wanted, true);
    arrange({});
}

void CatalogTree::focusFilter()
{
    m_field->setFocus();
    m_field->selectAll();
}

bool CatalogTree::eventFilter(QObject *, QEvent *event)
{
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent *>(event)->key() : 0;
    if (key == Qt::Key_Escape) {
        m_field->clear();
        return true;
    }
    if (key != Qt::Key_Down && key != Qt::Key_Return && key != Qt::Key_Enter)
        return false;
    QModelIndex first = m_filter->index(0, 0);
    while (first.isValid() && !m_filter->matches(m_filter->itemAt(first).path.name))
        first = m_tree->indexBelow(first);
    m_tree->setCurrentIndex(first);
    m_tree->setFocus();
    return true;
}

void CatalogTree::applyFilter()
{
    const QScopedValueRollback filtering(m_filtering, true);
    m_wanted.clear();
    m_filter->setText(m_field->text());
    arrange({});
    m_tree->scrollTo(m_tree->currentIndex());
}

void CatalogTree::arrange(const QModelIndex &parent)
{
    const int count = m_filter->rowCount(parent);
    if (!parent.isValid())
        m_noMatch->setVisible(count == 0 && m_filter->isActive());
    for (int row = 0; row < count; ++row) {
        const QModelIndex index = m_filter->index(row, 0, parent);
        const CatalogItem &item = m_filter->itemAt(index);
        const bool isOpen = m_tree->isExpanded(index);
        // Only a new filter closes anything.
        const bool open = shouldBeOpen(item) || (isOpen && !m_filtering);
        if (open != isOpen)
            m_tree->setExpanded(index, open);
        if (open) {
            m_filter->fetchMore(index);
            arrange(index);
        }
        if (!m_wanted.isEmpty() && item.key == m_wanted) {
            m_wanted.clear();
            m_tree->setCurrentIndex(index);
        }
    }
}

bool CatalogTree::shouldBeOpen(const CatalogItem &item) const
{
    if (item.isProblem())
        return false;
    // A table that is shown for its own name has no need to be open; one shown for a column's has.
    if (m_filter->isActive())
        return item.path.type <= ObjectType::Schema || !m_filter->matches(item.path.table + item.path.view);
    const bool isTableFolder = item.path.isList() && item.path.type == ObjectType::Table;
    return m_open.value(item.key, isTableFolder)
           || (!m_wanted.isEmpty() && m_wanted.startsWith(item.key + u'/'));
}

void CatalogTree::rememberOpen(const QModelIndex &index, bool open)
{
    if (!m_filter->isActive())
        m_open.insert(m_filter->itemAt(index).key, open);
}

void CatalogTree::addCopyAction()
{
    auto *copy = new QAction(Theme::icon(u"copy"_s), tr("&Copy name"), this);
    copy->setShortcut(QKeySequence::Copy);
    copy->setShortcutContext(Qt::WidgetShortcut);
    connect(copy, &QAction::triggered, this, [this] {
        QApplication::clipboard()->setText(m_filter->itemAt(m_tree->currentIndex()).path.name);
    });
    m_tree->addAction(copy);
    m_tree->setContextMenuPolicy(Qt::ActionsContextMenu);
}

} // namespace Countersign
