// The jobs are numbered, and live in a ring: sent <= untaken <= published <= added.
//
// A slot from `published` on belongs to the main thread, a TAKEN one to its worker, and the DONE
// ones at `sent` to the one worker that is sending. The lock guards the states and the counts. The
// ring and the bytes that it holds are bounded, so memory does not grow with the input.
#include "pool.h"

#include <pthread.h>
#include <stdlib.h>

enum {
  RING_SLOTS = 1 << 13,
  HELD_BYTES = 1 << 26, // of input, and of output
  PUBLISH_EVERY = 256,
  LONGEST_BATCH = 64,
};

// Long enough to make the lock's cost vanish, and too short to keep work from an idle thread.
static const double BATCH_SECONDS = 0.002;

typedef struct {
  Job job;
  enum { WAITING, TAKEN, DONE } state;
} Slot;

typedef struct {
  Pool *pool;
  polya_solver *solver;
  pthread_t thread;
} Worker;

typedef struct {
  size_t start, end;
} Batch;

struct Pool {
  Program *program;
  Worker *workers;
  int worker_count;
  Slot *ring;

  size_t added, added_bytes; // the main thread's; the bytes are those not yet published
  Buffer unsent;             // the sender's, as is the status
  int status;

  pthread_mutex_t lock;
  pthread_cond_t has_work, has_room;
  size_t sent, untaken, published; // no slot before `untaken` is WAITING
  size_t input_bytes, output_bytes;
  bool sending, failed, closing;
};

static Slot *slot(const Pool *pool, size_t number) {
  return &pool->ring[number % RING_SLOTS];
}

static size_t output_size(const Job *job) {
  return job->responses.length + job->certificate.length;
}

// ---- The workers. Each function but `answer` and `work` is entered with the lock held. ----

// Empty if there is nothing to do now.
static Batch take(Pool *pool) {
  while (pool->untaken < pool->published && slot(pool, pool->untaken)->state != WAITING)
    pool->untaken++;
  Batch batch = {pool->untaken, pool->untaken};
  if (pool->output_bytes > HELD_BYTES && batch.start > pool->sent)
    return batch;
  size_t share = (pool->published - batch.start) / (4 * (size_t)pool->program->arguments->threads);
  size_t most = share < 1 ? 1 : share < LONGEST_BATCH ? share : LONGEST_BATCH;
  while (batch.end < pool->published && batch.end - batch.start < most &&
         slot(pool, batch.end)->state == WAITING)
    slot(pool, batch.end++)->state = TAKEN;
  pool->untaken = batch.end;
  return batch;
}

// Returns the number of the first job for which there was no time.
static size_t answer(Worker *worker, Batch batch) {
  double deadline = clock_seconds() + BATCH_SECONDS;
  size_t next = batch.start;
  do
    job_answer(&slot(worker->pool, next++)->job, worker->solver, worker->pool->program->arguments);
  while (next < batch.end && clock_seconds() < deadline);
  return next;
}

static void hand_in(Pool *pool, Batch batch, size_t unanswered) {
  for (size_t i = batch.start; i < batch.end; i++) {
    slot(pool, i)->state = i < unanswered ? DONE : WAITING;
    pool->output_bytes += output_size(&slot(pool, i)->job);
  }
  if (unanswered < batch.end && unanswered < pool->untaken) {
    pool->untaken = unanswered;
    pthread_cond_broadcast(&pool->has_work);
  }
}

static void fail(Pool *pool) {
  pool->failed = true;
  for (int i = 0; i < pool->worker_count; i++)
    polya_cancel(pool->workers[i].solver);
}

static void send(Pool *pool, Batch batch) {
  size_t input_bytes = 0, output_bytes = 0;
  pthread_mutex_unlock(&pool->lock);
  for (size_t i = batch.start; i < batch.end; i++) {
    Job *job = &slot(pool, i)->job;
    job_send(job, pool->program, &pool->unsent);
    pool->status = status_worse(pool->status, job->status);
    input_bytes += job->input.length;
    output_bytes += output_size(job);
    job_clear(job);
  }
  job_flush(pool->program, &pool->unsent);
  pthread_mutex_lock(&pool->lock);
  if (pool->program->output_failed)
    fail(pool);
  if (pool->output_bytes > HELD_BYTES)
    pthread_cond_broadcast(&pool->has_work);
  pool->input_bytes -= input_bytes;
  pool->output_bytes -= output_bytes;
  pool->sent = batch.end;
  pool->untaken = pool->untaken > pool->sent ? pool->untaken : pool->sent;
}

// Room for many jobs, so that the main thread is not woken for each.
static bool has_room(const Pool *pool) {
  return pool->published - pool->sent <= RING_SLOTS - 4 * PUBLISH_EVERY &&
         pool->input_bytes <= HELD_BYTES;
}

static void send_what_is_due(Pool *pool) {
  while (!pool->sending) {
    Batch due = {pool->sent, pool->sent};
    while (due.end < pool->published && slot(pool, due.end)->state == DONE)
      due.end++;
    if (due.end == due.start)
      return;
    pool->sending = true;
    send(pool, due);
    pool->sending = false;
    if (has_room(pool))
      pthread_cond_signal(&pool->has_room);
  }
}

static void *work(void *argument) {
  Worker *worker = argument;
  Pool *pool = worker->pool;
  pthread_mutex_lock(&pool->lock);
  while (!pool->closing) {
    Batch batch = take(pool);
    if (batch.start == batch.end) {
      pthread_cond_wait(&pool->has_work, &pool->lock);
      continue;
    }
    pthread_mutex_unlock(&pool->lock);
    size_t unanswered = answer(worker, batch);
    pthread_mutex_lock(&pool->lock);
    hand_in(pool, batch, unanswered);
    send_what_is_due(pool);
  }
  pthread_mutex_unlock(&pool->lock);
  return NULL;
}

// ---- The main thread ----

static bool publish(Pool *pool, bool drain) {
  pthread_mutex_lock(&pool->lock);
  if (pool->published < pool->added)
    pthread_cond_broadcast(&pool->has_work);
  pool->published = pool->added;
  pool->input_bytes += pool->added_bytes;
  pool->added_bytes = 0;
  while (drain ? pool->sent < pool->published : !has_room(pool))
    pthread_cond_wait(&pool->has_room, &pool->lock);
  bool failed = pool->failed;
  pthread_mutex_unlock(&pool->lock);
  return !failed;
}

bool pool_publish(Pool *pool) {
  return publish(pool, false);
}

bool pool_drain(Pool *pool) {
  return publish(pool, true);
}

bool pool_add(Pool *pool, Job job) {
  *slot(pool, pool->added++) = (Slot){job, WAITING};
  pool->added_bytes += job.input.length;
  return pool->added % PUBLISH_EVERY != 0 || pool_publish(pool);
}

static polya_solver *solver_like_the_programs(const Program *program) {
  const Arguments *arguments = program->arguments;
  polya_solver *solver = polya_new();
  polya_status status = solver ? POLYA_OK : POLYA_ERROR_LIMIT;
  for (int i = 0; status == POLYA_OK && i < arguments->setting_count; i++)
    status = polya_set_option(solver, arguments->settings[i].name, arguments->settings[i].value);
  if (status == POLYA_OK && arguments->axioms)
    status = polya_set_axioms(solver, program->axioms.bytes, program->axioms.length);
  if (status == POLYA_OK)
    return solver;
  polya_free(solver);
  return NULL;
}

// If the system refuses a thread, those that it has granted do the work.
static void start_workers(Pool *pool) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0)
    return;
  bool granted = pthread_attr_setstacksize(&attributes, resources_stack_size()) == 0;
  int threads = resources_most_threads(pool->program->arguments->threads);
  while (granted && pool->worker_count < threads) {
    Worker *worker = &pool->workers[pool->worker_count];
    *worker = (Worker){.pool = pool, .solver = solver_like_the_programs(pool->program)};
    granted = worker->solver && pthread_create(&worker->thread, &attributes, work, worker) == 0;
    if (granted)
      pool->worker_count++;
    else
      polya_free(worker->solver);
  }
  pthread_attr_destroy(&attributes);
}

Pool *pool_new(Program *program) {
  Pool *pool = malloc(sizeof *pool);
  if (!pool) {
    complain("memory ran out");
    return NULL;
  }
  *pool = (Pool){.program = program,
                 .workers = calloc((size_t)program->arguments->threads, sizeof(Worker)),
                 .ring = calloc(RING_SLOTS, sizeof(Slot)),
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .has_work = PTHREAD_COND_INITIALIZER,
                 .has_room = PTHREAD_COND_INITIALIZER};
  if (pool->workers && pool->ring)
    start_workers(pool);
  if (pool->worker_count > 0)
    return pool;
  complain("cannot start a thread; try without -j");
  pool_finish(pool);
  return NULL;
}

int pool_finish(Pool *pool) {
  bool sent = pool_drain(pool);
  pthread_mutex_lock(&pool->lock);
  pool->closing = true;
  pthread_cond_broadcast(&pool->has_work);
  pthread_mutex_unlock(&pool->lock);
  for (int i = 0; i < pool->worker_count; i++) {
    pthread_join(pool->workers[i].thread, NULL);
    polya_free(pool->workers[i].solver);
  }
  int status = sent ? pool->status : EXIT_ERROR;
  free(pool->unsent.bytes);
  free(pool->ring);
  free(pool->workers);
  free(pool);
  return status;
}
