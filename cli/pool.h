// Threads that answer jobs in any order, and send their responses in the order of the jobs.
//
// Only the main thread calls these. From pool_add until pool_drain, the Program's output (its
// certificate, progress and output_failed) belongs to the pool.
#ifndef POLYA_CLI_POOL_H
#define POLYA_CLI_POOL_H

#include "job.h"

typedef struct Pool Pool;

Pool *pool_new(Program *program); // null after a message

// Takes the job and its input, and waits while too much is under way. The threads may not see it
// before pool_publish. False if output has failed: then nothing more is answered.
bool pool_add(Pool *pool, Job job);
bool pool_publish(Pool *pool);
bool pool_drain(Pool *pool); // publishes, and waits until all is sent

// Drains and frees the pool. Returns the worst exit status of its jobs.
int pool_finish(Pool *pool);

#endif
