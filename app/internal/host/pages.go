package host

// PageID is a page's place in the side bar.
type PageID int

const (
	StartPage PageID = iota
	ModelPage
	UncertaintyPage
	ScenariosPage
	BudgetPage
	ResultsPage
	ComparePage
	PageCount
)
