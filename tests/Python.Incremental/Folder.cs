namespace Python;

/// <summary>It is here for its option, which holds for the whole grammar.</summary>
[Grammar(Incremental = true), Production]
public sealed partial record Folder(IReadOnlyList<Module> Modules);
