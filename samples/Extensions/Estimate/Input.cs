using Formulas;

namespace Estimate;

/// <summary>A start symbol of this program's own. Its parser reads the host's syntax and that of every referenced extension.</summary>
[Production("Body"), Grammar]
internal sealed partial record Input(Expr Body) : Formula(Body);
