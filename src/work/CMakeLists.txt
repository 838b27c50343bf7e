ufv_folder(work
  SOURCES batch.cpp load_balancer.cpp progress.cpp shard_plan.cpp task_solver.cpp
  USES engine)
