// The garbage collector scans whole stacks, so the deep tests would slow every test beside them.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
